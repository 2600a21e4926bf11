import { setTimeout as sleep } from 'node:timers/promises'
import type { FeedDevice, ScanMessage } from '#shared/api/integrations'
import { findEvent } from '#server/features/events/events'
import { nextChange } from '#server/platform/db/changes'
import type { Db } from '#server/platform/db/schema'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

const BATCH = 100
// Lets the door's response go out first, and gathers a busy hall's scans into one read.
const GATHER_MS = 20

export interface LoggedMessage {
  message: ScanMessage
  /** When the server stored it. */
  at: number
}

/** barcode-server's clients expect a USB device's fields, so these are placeholders. */
export function asFeedDevice(id: string, name: string): FeedDevice {
  return { name, path: `/devices/${id}`, vendorId: '0000', productId: '0000' }
}

function selectScans(db: Db) {
  return db
    .selectFrom('scans')
    .innerJoin('devices', 'devices.id', 'scans.deviceId')
    .leftJoin('guests', 'guests.id', 'scans.guestId')
    .leftJoin('gates', 'gates.id', 'scans.gateId')
    .leftJoin('exhibitors', 'exhibitors.id', 'scans.exhibitorId')
    .selectAll('scans')
    .select(['devices.name as deviceName', 'gates.name as gateName', 'exhibitors.name as standName'])
    .select(['guests.name as guestName', 'guests.company', 'guests.ticketType', 'guests.erasedAt'])
}

type Row = Awaited<ReturnType<ReturnType<typeof selectScans>['execute']>>[number]

/** Messages are made when they are sent and never stored, so one that waits holds nothing of a guest erased since. */
export async function readMessages(db: Db, eventId: string, after: number): Promise<LoggedMessage[]> {
  // Both queries stop at the same counter, or the cursor could skip a scan committed between them.
  const head = (await findEvent(db, eventId))?.counter ?? 0
  if (head <= after) return []
  const scans = await selectScans(db)
    .where('scans.eventId', '=', eventId)
    .where(eb => eb.between('scans.seq', after + 1, head))
    .orderBy('scans.seq')
    .limit(BATCH)
    .execute()
  const corrected = await selectScans(db)
    .innerJoin('corrections', 'corrections.scanId', 'scans.id')
    .select(['corrections.seq as correctedSeq', 'corrections.at as correctedAt'])
    .where('corrections.eventId', '=', eventId)
    .where(eb => eb.between('corrections.seq', after + 1, head))
    .orderBy('corrections.seq')
    .limit(BATCH)
    .execute()
  return [
    ...scans.map(row => ({ at: row.receivedAt, message: present(row, row.undoes ? 'scan.undone' : 'scan.recorded', row.seq) })),
    ...corrected.map(row => ({ at: row.correctedAt, message: present(row, 'scan.corrected', row.correctedSeq) })),
  ]
    .sort((a, b) => a.message.seq - b.message.seq)
    .slice(0, BATCH)
}

function present(row: Row, type: ScanMessage['type'], seq: number): ScanMessage {
  const { id, outcome, shown, undoes, direction, guestId, gateId, exhibitorId } = row
  return {
    id,
    serverId: row.eventId,
    // As barcode-server writes it: Python before 3.11 does not read a Z.
    date: new Date(row.scannedAt).toISOString().replace('Z', '+00:00'),
    device: asFeedDevice(row.deviceId, row.deviceName),
    barcode: row.code,
    type,
    seq,
    outcome,
    shown,
    verdict: shown ?? outcome,
    conflict: row.conflict === 1,
    undone: row.undone === 1,
    undoes,
    direction,
    gate: gateId ? { id: gateId, name: row.gateName ?? '' } : null,
    stand: exhibitorId ? { id: exhibitorId, name: row.standName ?? '' } : null,
    guest:
      guestId && !row.erasedAt
        ? { id: guestId, name: row.guestName ?? '', company: row.company ?? '', ticketType: row.ticketType ?? '' }
        : null,
  }
}

/** The messages after a cursor. If there are none, it waits for the next change, `waitMs` or `signal`, and returns an empty list. */
export async function awaitMessages(
  db: Db,
  eventId: string,
  after: number,
  waitMs: number,
  signal: AbortSignal,
): Promise<LoggedMessage[]> {
  const waiting = new AbortController()
  const end = () => waiting.abort()
  const timer = setTimeout(end, waitMs)
  signal.addEventListener('abort', end)
  // Subscribe before reading, so that a commit during the read is not missed.
  const changed = nextChange(eventId, waiting.signal)
  try {
    const logged = await readMessages(db, eventId, after)
    if (logged.length === 0 && !signal.aborted) await changed
    if (logged.length === 0 && !signal.aborted) await sleep(GATHER_MS)
    return logged
  } finally {
    clearTimeout(timer)
    signal.removeEventListener('abort', end)
    end()
  }
}

export async function countBacklog(db: Db, { eventId, cursor }: { eventId: string; cursor: number }): Promise<number> {
  // Callers count for many consumers in a row, so scans are served in between.
  await yieldToScans()
  let backlog = 0
  for (const table of ['scans', 'corrections'] as const) {
    const { count } = await db
      .selectFrom(table)
      .select(({ fn }) => fn.countAll().as('count'))
      .where('eventId', '=', eventId)
      .where('seq', '>', cursor)
      .executeTakeFirstOrThrow()
    backlog += Number(count)
  }
  return backlog
}
