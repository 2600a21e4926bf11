import type { Scan, ScanResult } from '#shared/api/scans'
import type { EventWrite } from '../db/in-event'
import type { DeviceRow, ScanRow } from '../db/schema'
import { loadBadges, type StoredBadge } from '../guests/badges'
import { selectPassages } from './passages'

export type Answer = { row: ScanRow; details?: Pick<ScanResult, 'guest' | 'first'> } | { reason: string }

type Judgement = Pick<ScanRow, 'outcome'> & Partial<Pick<ScanRow, 'guestId' | 'gateId' | 'direction' | 'exhibitorId' | 'shown'>>

/** The part of the scan log that one batch touches. It is read in a few queries, worked on in memory and saved at once. */
export interface Log {
  write: EventWrite
  device: DeviceRow
  now: number
  badgeFor: (code: string) => StoredBadge | undefined
  /** What an earlier scan with this id makes of this one. */
  repeatOf: (scan: Scan) => Answer | undefined
  /** This guest's entries: at least every passage, in the order of arrival. */
  entriesOf: (guestId: string) => ScanRow[]
  timeOf: (scan: Scan) => number
  append: (scan: Scan, judgement: Judgement) => ScanRow
  /** The only fields of an entry that ever change. */
  amend: (row: ScanRow, changes: Partial<Pick<ScanRow, 'shown' | 'conflict'>>) => void
  save: () => Promise<void>
}

export async function openLog(write: EventWrite, device: DeviceRow, scans: Scan[]): Promise<Log> {
  const { trx, event, next } = write
  const now = Date.now()
  const badgeFor = await loadBadges(
    trx,
    event.id,
    scans.map(({ code }) => code),
  )
  const repeats = await trx
    .selectFrom('scans')
    .selectAll()
    .where(
      'id',
      'in',
      scans.map(({ id }) => id),
    )
    .execute()
  const guestIds = [...scans.map(({ code }) => badgeFor(code)), ...repeats].flatMap(found => found?.guestId ?? [])
  const passages = device.role === 'exhibitor' ? [] : await selectPassages(trx, guestIds)

  const byId = new Map([...passages, ...repeats].toSorted((a, b) => a.seq - b.seq).map(row => [row.id, row]))
  const byGuest = Map.groupBy(byId.values(), ({ guestId }) => guestId)
  const appended = new Set<ScanRow>()
  const amended = new Set<ScanRow>()
  const timeOf = (scan: Scan) => Math.min(Date.parse(scan.scannedAt), now)

  return {
    write,
    device,
    now,
    badgeFor,
    timeOf,
    entriesOf: guestId => byGuest.get(guestId) ?? [],

    repeatOf(scan) {
      const row = byId.get(scan.id)
      if (!row) return undefined
      // Erasing a guest blanks the codes in their entries.
      const isSame =
        row.eventId === event.id && row.exhibitorId === device.exhibitorId && (row.code === scan.code || row.code === '')
      return isSame ? { row } : { reason: 'id already belongs to another scan.' }
    },

    append(scan, judgement) {
      const row: ScanRow = {
        id: scan.id,
        eventId: event.id,
        seq: next(),
        deviceId: device.id,
        code: scan.code,
        scannedAt: timeOf(scan),
        claimedAt: Date.parse(scan.scannedAt),
        receivedAt: now,
        guestId: null,
        gateId: null,
        direction: null,
        exhibitorId: null,
        shown: null,
        conflict: 0,
        ...judgement,
      }
      byId.set(row.id, row)
      byGuest.set(row.guestId, [...(byGuest.get(row.guestId) ?? []), row])
      appended.add(row)
      return row
    },

    amend(row, changes) {
      Object.assign(row, changes)
      if (!appended.has(row)) amended.add(row)
    },

    async save() {
      if (appended.size > 0)
        await trx
          .insertInto('scans')
          .values([...appended])
          .execute()
      for (const { id, shown, conflict } of amended)
        await trx.updateTable('scans').set({ shown, conflict }).where('id', '=', id).execute()
    },
  }
}
