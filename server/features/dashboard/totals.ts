import { dayAround } from '#shared/admission/calendar'
import type { Passage } from '#shared/admission/model'
import { TICKET_TYPES_LISTED, type Attendance, type Dashboard } from '#shared/api/dashboard'
import { loadEventRow } from '#server/features/events/events'
import { loadVenue, type StoredVenue } from '#server/features/events/venue'
import { COUNTED_AT } from '#server/features/scans/passages'
import type { Db, EventRow } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'
import { throttle } from '#server/platform/scheduling/throttle'
import { stepSize, yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { countConflicts } from './conflicts'
import { Tally } from './tally'

// Waiting scans are served between these.
const GUESTS_PER_SLICE = 250

export interface CountedEvent {
  event: EventRow
  venue: StoredVenue
  tally: Tally
}

// Counting a large event anew would hold up its doors. So, like a door's roster, the tally follows the guests' versions.
const loaderOf = cacheByEvent((db: Db, eventId) => {
  let tally: Tally | undefined
  let reached = 0
  return throttle(async (): Promise<CountedEvent> => {
    const event = await loadEventRow(db, eventId)
    const venue = await loadVenue(db, event)
    if (!tally?.adopt(venue)) [tally, reached] = [new Tally(venue), 0]
    for (;;) {
      const size = stepSize(GUESTS_PER_SLICE)
      const changed = Map.groupBy(await changedAfter(db, eventId, reached, size), ({ seq }) => seq)
      for (const [seq, rows] of changed) {
        const guest = rows[0] as Row
        tally.count(seq, guest.erasedAt ? undefined : { ...guest, passages: rows.flatMap(passageOf) })
        reached = Math.max(reached, guest.version)
      }
      if (changed.size < size) return { event, venue, tally }
      await yieldToScans()
    }
  }, 0)
})

/** The next guests by version, with a row for each of their passages. */
function changedAfter(db: Db, eventId: string, version: number, limit: number) {
  const slice = db
    .selectFrom('guests')
    .select(['id', 'seq', 'version', 'ticketType', 'status', 'inside', 'insideAt', 'erasedAt'])
    .where('eventId', '=', eventId)
    .where('version', '>', version)
    .orderBy('version')
    .limit(limit)
  return db
    .selectFrom(slice.as('guest'))
    .leftJoin('scans', join => join.onRef('scans.guestId', '=', 'guest.id').on('scans.passed', 'is not', null))
    .select(['guest.seq', 'version', 'ticketType', 'status', 'inside', 'insideAt', 'erasedAt'])
    .select([COUNTED_AT.as('at'), 'passed', 'gateId', 'areaId', 'admits'])
    .orderBy('scans.seq')
    .execute()
}

type Row = Awaited<ReturnType<typeof changedAfter>>[number]

function passageOf({ at, passed, gateId, areaId, admits }: Row): Passage[] {
  if (at === null || !passed || !gateId) return []
  return [{ id: '', at, direction: passed, gateId, areaId: areaId ?? undefined, admits: admits ?? 1 }]
}

/** As of now. An erased guest counts nowhere. The tally goes on changing, so read all that belongs together at once. */
export function loadTally(db: Db, eventId: string): Promise<CountedEvent> {
  return loaderOf(db, eventId)()
}

type Totals = Pick<Dashboard, 'guests' | 'checkedIn' | 'inside' | 'today' | 'ticketTypes' | 'arrivals'>

export function totalsOf({ venue, tally }: CountedEvent): Totals {
  const now = Date.now()
  return {
    guests: tally.guests,
    checkedIn: tally.heads().guests,
    inside: tally.inside(now),
    today: tally.day(dayAround(now, venue).date),
    ticketTypes: tally
      .ticketTypes()
      .filter(({ name }) => name)
      .slice(0, TICKET_TYPES_LISTED)
      .map(({ name, guests }) => ({ name, guests })),
    arrivals: tally.arrivals(),
  }
}

export async function countAttendance(db: Db, eventId: string): Promise<Attendance> {
  const { tally } = await loadTally(db, eventId)
  const heads = { guests: tally.guests, checkedIn: tally.heads().guests, inside: tally.inside(Date.now()) }
  const { toReview, reviewed } = await countConflicts(db, eventId)
  return { ...heads, conflicts: toReview + reviewed }
}
