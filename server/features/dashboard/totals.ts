import type { Attendance } from '#shared/api/dashboard'
import { loadEventRow } from '#server/features/events/events'
import { COUNTED_AT } from '#server/features/scans/passages'
import type { Db } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'
import { throttle } from '#server/platform/scheduling/throttle'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { countConflicts } from './conflicts'
import { Tally, type Totals } from './tally'

// Waiting scans are served between these.
const GUESTS_PER_SLICE = 500

// Counting a large event anew would hold up its doors. So, like a door's roster, the tally follows the guests' versions.
const totalsLoaderOf = cacheByEvent((db: Db, eventId) => {
  let tally: Tally | undefined
  let reached = 0
  return throttle(async () => {
    const event = await loadEventRow(db, eventId)
    if (tally?.timezone !== event.timezone) [tally, reached] = [new Tally(event.timezone), 0]
    for (;;) {
      const changed = Map.groupBy(await changedAfter(db, eventId, reached), ({ seq }) => seq)
      for (const rows of changed.values()) {
        const { seq, version, ticketType, inside, erasedAt } = rows[0] as (typeof rows)[number]
        const admissions = rows.flatMap(({ at, gateId }) => (at !== null && gateId ? { at, gateId } : []))
        tally.count(seq, erasedAt ? undefined : { ticketType, isInside: inside > 0, admissions })
        reached = Math.max(reached, version)
      }
      if (changed.size < GUESTS_PER_SLICE) return tally.totals()
      await yieldToScans()
    }
  }, 0)
})

/** The next guests by version, with a row for each of their admissions. */
function changedAfter(db: Db, eventId: string, version: number) {
  const slice = db
    .selectFrom('guests')
    .select(['id', 'seq', 'version', 'ticketType', 'inside', 'erasedAt'])
    .where('eventId', '=', eventId)
    .where('version', '>', version)
    .orderBy('version')
    .limit(GUESTS_PER_SLICE)
  return db
    .selectFrom(slice.as('guest'))
    .leftJoin('scans', join => join.onRef('scans.guestId', '=', 'guest.id').on('scans.passed', '=', 'in'))
    .select(['guest.seq', 'version', 'ticketType', 'inside', 'erasedAt', COUNTED_AT.as('at'), 'scans.gateId'])
    .execute()
}

/** As of now. An erased guest counts nowhere. */
export function loadTotals(db: Db, eventId: string): Promise<Totals> {
  return totalsLoaderOf(db, eventId)()
}

export async function countAttendance(db: Db, eventId: string): Promise<Attendance> {
  const { guests, checkedIn } = await loadTotals(db, eventId)
  const { toReview, reviewed } = await countConflicts(db, eventId)
  return { guests, checkedIn, conflicts: toReview + reviewed }
}
