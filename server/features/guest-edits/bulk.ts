import { randomUUID } from 'node:crypto'
import type { BulkReport, GuestChanges } from '#shared/api/guests'
import { t } from '#shared/i18n'
import { describeProblem, problem, type Problem } from '#shared/problem'
import { loadEventRow } from '#server/features/events/events'
import { listValidCodes } from '#server/features/guests/badges'
import { commitScans } from '#server/features/scans/commit'
import { inEvent } from '#server/platform/db/in-event'
import type { Db, DeviceRow, GuestRow } from '#server/platform/db/schema'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { saveChanges } from './edit'

const GUESTS_PER_STEP = 50

type Failure = BulkReport['failures'][number]

const failureOf = ({ id, name }: Pick<GuestRow, 'id' | 'name'>, { code, params }: Problem): Failure => ({
  id,
  name,
  code,
  params,
  reason: describeProblem({ code, params }),
})

/** Hands the guests to `work` a few at a time. An id that is unknown, erased or of another event fails, and stops no other. */
export async function forGuests(
  db: Db,
  eventId: string,
  guestIds: string[],
  work: (guests: GuestRow[]) => Promise<Failure[]>,
): Promise<BulkReport> {
  await loadEventRow(db, eventId)
  const ids = [...new Set(guestIds)]
  const failures: Failure[] = []
  for (let start = 0; start < ids.length; start += GUESTS_PER_STEP) {
    const step = ids.slice(start, start + GUESTS_PER_STEP)
    const guests = await loadPresent(db, eventId, step)
    const missing = step.filter(id => !guests.some(guest => guest.id === id))
    failures.push(...missing.map(id => failureOf({ id, name: '' }, problem('not_found.guest'))))
    if (guests.length > 0) failures.push(...(await work(guests)))
    await yieldToScans()
  }
  return { done: ids.length - failures.length, failures }
}

/** In the order of `ids`. */
async function loadPresent(db: Db, eventId: string, ids: string[]): Promise<GuestRow[]> {
  const rows = await db.selectFrom('guests').selectAll().where('id', 'in', ids).execute()
  return ids.flatMap(id => rows.find(row => row.id === id && row.eventId === eventId && !row.erasedAt) ?? [])
}

export function changeGuests(db: Db, eventId: string, guestIds: string[], changes: GuestChanges): Promise<BulkReport> {
  return forGuests(db, eventId, guestIds, guests =>
    inEvent(db, eventId, async write => {
      // Read again as the only writer: one may have been changed or erased since.
      const current = await loadPresent(
        write.trx,
        eventId,
        guests.map(({ id }) => id),
      )
      for (const guest of current) await saveChanges(write, guest, changes)
      const gone = guests.filter(({ id }) => !current.some(guest => guest.id === id))
      return gone.map(({ id }) => failureOf({ id, name: '' }, problem('not_found.guest')))
    }),
  )
}

/** Scans each guest's badge as `device`, so that the gate's rules decide, and the log and the doors hear of it. */
export function checkInGuests(
  db: Db,
  eventId: string,
  device: DeviceRow,
  guestIds: string[],
  gateId?: string,
): Promise<BulkReport> {
  return forGuests(db, eventId, guestIds, async guests => {
    const ids = guests.map(({ id }) => id)
    const codes = new Map((await listValidCodes(db, ids)).map(({ guestId, code }) => [guestId, code]))
    const scanned = guests.flatMap(guest => {
      const code = codes.get(guest.id)
      return code
        ? { guest, scan: { id: randomUUID(), code, scannedAt: new Date().toISOString(), gateId, direction: 'in' as const } }
        : []
    })
    const scans = scanned.map(({ scan }) => scan)
    const results = await commitScans(db, eventId, device, scans)
    return guests.flatMap(guest => {
      const result = results[scanned.findIndex(each => each.guest === guest)]
      if (!result) return failureOf(guest, problem('no_code.guest'))
      if ('problem' in result) return failureOf(guest, result.problem)
      const { outcome, cause } = result.row
      if (outcome === 'admitted') return []
      return { id: guest.id, name: guest.name, code: outcome, params: { cause }, reason: t(`scan.outcome.${outcome}`) }
    })
  })
}
