// Head counts of areas. A scan in order changes a stored count; only a late one can call for a replay of the area's day.
import { sql } from 'kysely'
import { stayAround, type Calendar, type Day } from '#shared/admission/calendar'
import { countSeats } from '#shared/admission/history'
import { nextSeatChanges, seatChanges, type SeatChange } from '#shared/admission/presence'
import { calendarOf, type StoredVenue } from '#server/features/events/venue'
import type { EventWrite } from '#server/platform/db/in-event'
import { flag, type Db, type OccupancyRow, type ScanRow } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'
import { withCorrections } from './corrections'
import { openLog, type Log } from './log'
import { asPassage, COUNTED_AT, countedAt, passagesIn } from './passages'

type Stored = Pick<OccupancyRow, 'inside' | 'peak'>

/** What one commit changes in one area's day. */
interface Change {
  areaId: string
  day: string
  added: number
  /** How much higher `peak` gets. */
  raised: number
  /** The fewest seats that its admissions were judged by. */
  capacity?: number
  /** A time on that day, if a scan has changed its past. */
  lateAt?: number
}

export interface SeatCounter {
  taken: (areaId: string | undefined, at: number) => number
  /** Runs `change` on a guest's entries, and counts what follows from it. `isLate` unless it adds a passage at this very moment. */
  track: <T>(guestId: string | null | undefined, isLate: boolean, change: () => T) => T
  /** Stores the counts, and flags the admissions that late scans show to have had no seat. */
  finish: () => Promise<void>
}

const NO_AREAS: SeatCounter = { taken: () => 0, track: (_guestId, _isLate, change) => change(), finish: async () => {} }
const EMPTY: Stored = { inside: 0, peak: 0 }

const keyOf = (areaId: string, day: string) => areaId + day

// The counts as this instance's last commit of scans left them. They hold until anything else writes to the event.
const cacheOf = cacheByEvent((): { state?: string; counts?: Map<string, Stored> } => ({}))

/** `asked` are the areas whose seats this commit's scans may ask for, each with the time. */
export async function openSeatCounter(
  log: Log,
  venue: StoredVenue,
  asked: { areaId: string; at: number }[],
): Promise<SeatCounter> {
  if (venue.areas.length === 0) return NO_AREAS
  const { trx, event, onCommit } = log.write
  const cache = cacheOf(undefined, event.id)
  const stateAt = (counter: number) => `${event.venueTag} ${counter}`
  const counts = (cache.state === stateAt(event.counter) && cache.counts) || new Map<string, Stored>()
  cache.counts = undefined
  const wanted = asked.map(({ areaId, at }) => ({ areaId, day: stayAround(at, venue).date }))
  await loadMissing(trx, event.id, counts, wanted)
  const changes = new Map<string, Change>()

  function count({ id, areaId, day, at, change: step }: SeatChange, sign: 1 | -1, isLate: boolean, entries: ScanRow[]): void {
    const key = keyOf(areaId, day)
    const change = changes.get(key) ?? { areaId, day, added: 0, raised: 0 }
    changes.set(key, change)
    change.added += sign * step
    if (step > 0) change.capacity = fewest([change, entries.find(row => row.id === id)])
    const { inside, peak } = counts.get(key) ?? EMPTY
    // We cannot tell how full the room was back then, so `peak` is only a bound until the next replay.
    if (isLate) Object.assign(change, { lateAt: at, raised: change.raised + Math.max(sign * step, 0) })
    else change.raised = Math.max(change.raised, inside + change.added - peak)
  }

  function track<T>(guestId: string | null | undefined, isLate: boolean, change: () => T): T {
    if (!guestId) return change()
    const earlier = passagesIn(log.entriesOf(guestId))
    const result = change()
    const entries = log.entriesOf(guestId)
    // Another instance's clock may be ahead of ours.
    if (isLate || earlier.some(({ at }) => at > log.now)) {
      const [before, after] = [seatChanges(earlier, venue), seatChanges(passagesIn(entries), venue)]
      for (const gone of without(before, after)) count(gone, -1, true, entries)
      for (const come of without(after, before)) count(come, 1, true, entries)
      return result
    }
    const [row] = entries.slice(-1)
    const passage = row && asPassage(row)
    if (passage) for (const come of nextSeatChanges(earlier, passage, venue)) count(come, 1, false, entries)
    return result
  }

  async function finish(): Promise<void> {
    const changed = [...changes.values()].filter(({ added, raised, lateAt }) => added || raised || lateAt !== undefined)
    if (changed.some(({ lateAt }) => lateAt !== undefined)) {
      const stored = await addToCounts(trx, event.id, changed).returning(['areaId', 'day', 'peak', 'capacity']).execute()
      for (const { areaId, day, peak, capacity } of stored) {
        const lateAt = changes.get(keyOf(areaId, day))?.lateAt
        if (lateAt !== undefined && peak > (capacity ?? Infinity)) await replay(log, venue, areaId, stayAround(lateAt, venue))
      }
      counts.clear()
    } else if (changed.length > 0) {
      await addToCounts(trx, event.id, changed).execute()
      for (const [key, { added, raised }] of changes) {
        const held = counts.get(key)
        if (held) counts.set(key, { inside: held.inside + added, peak: held.peak + raised })
      }
    }
    onCommit(counter => Object.assign(cache, { state: stateAt(counter), counts }))
  }

  return {
    track,
    finish,
    taken(areaId, at) {
      if (!areaId) return 0
      const key = keyOf(areaId, stayAround(at, venue).date)
      return (counts.get(key)?.inside ?? 0) + (changes.get(key)?.added ?? 0)
    },
  }
}

const without = (some: SeatChange[], others: SeatChange[]) =>
  some.filter(one => !others.some(({ id, at, areaId }) => id === one.id && at === one.at && areaId === one.areaId))

async function loadMissing(
  db: Db,
  eventId: string,
  counts: Map<string, Stored>,
  wanted: { areaId: string; day: string }[],
): Promise<void> {
  const missing = wanted.filter(({ areaId, day }) => !counts.has(keyOf(areaId, day)))
  if (missing.length === 0) return
  const rows = await db
    .selectFrom('occupancy')
    .select(['areaId', 'day', 'inside', 'peak'])
    .where('eventId', '=', eventId)
    .where('day', 'in', [...new Set(missing.map(({ day }) => day))])
    .where('areaId', 'in', [...new Set(missing.map(({ areaId }) => areaId))])
    .execute()
  for (const { areaId, day } of missing) counts.set(keyOf(areaId, day), EMPTY)
  for (const row of rows) counts.set(keyOf(row.areaId, row.day), row)
}

const SUMS = {
  inside: sql<number>`occupancy.inside + excluded.inside`,
  peak: sql<number>`occupancy.peak + excluded.peak`,
  capacity: sql<number>`case when excluded.capacity < occupancy.capacity then excluded.capacity
    else coalesce(occupancy.capacity, excluded.capacity) end`,
}

function addToCounts(db: Db, eventId: string, changes: Change[]) {
  return db
    .insertInto('occupancy')
    .values(
      changes.map(({ areaId, day, added, raised, capacity = null }) => ({
        eventId,
        areaId,
        day,
        inside: added,
        peak: raised,
        capacity,
      })),
    )
    .onConflict(conflict => conflict.columns(['eventId', 'day', 'areaId']).doUpdateSet(SUMS))
}

function fewest(limits: ({ capacity?: number | null } | undefined)[]): number | undefined {
  const least = limits.reduce((sofar, limit) => Math.min(sofar, limit?.capacity ?? Infinity), Infinity)
  return least === Infinity ? undefined : least
}

/** Counts one area's day from the log, with this commit's changes, and flags its excess. */
async function replay(log: Log, calendar: Calendar, areaId: string, day: Day): Promise<void> {
  const { trx, event } = log.write
  const byGuest = Map.groupBy(await selectVisitors(trx, areaId, day), ({ guestId }) => guestId)
  for (const guestId of log.guestIds()) byGuest.set(guestId, log.entriesOf(guestId))
  const rows = new Map([...byGuest.values()].flat().map(row => [row.id, row]))

  const changes = [...byGuest.values()]
    .flatMap(entries => seatChanges(passagesIn(entries), calendar))
    .filter(change => change.areaId === areaId && change.day === day.date)
    .map(change => ({ ...(rows.get(change.id) as ScanRow), ...change }))
    .sort((a, b) => a.at - b.at || a.seq - b.seq)
  const { inside, peak, excess } = countSeats(changes)
  const count = { inside, peak, capacity: fewest(changes.filter(({ change }) => change > 0)) ?? null }

  for (const row of rows.values()) {
    const at = countedAt(row)
    const isHere = row.areaId === areaId && day.start <= at && at < day.end
    if (isHere && row.breaksSeats !== flag(excess.has(row.id))) log.amend(row, { breaksSeats: flag(excess.has(row.id)) })
  }
  await trx
    .insertInto('occupancy')
    .values({ eventId: event.id, areaId, day: day.date, ...count })
    .onConflict(conflict => conflict.columns(['eventId', 'day', 'areaId']).doUpdateSet(count))
    .execute()
}

/** That day's passages through the area, and those of the same guests through the grounds' gates. */
function selectVisitors(db: Db, areaId: string, { date, start, end }: Day): Promise<ScanRow[]> {
  const passages = db
    .selectFrom('scans')
    .where('passed', 'is not', null)
    .$if(date !== '', query => query.where(COUNTED_AT, '>=', start).where(COUNTED_AT, '<', end))
  return passages
    .selectAll()
    .where('guestId', 'in', passages.select('guestId').where('areaId', '=', areaId))
    .where(eb => eb('areaId', 'is', null).or('areaId', '=', areaId))
    .orderBy('seq')
    .execute()
}

/** Counts every area anew from the log. */
export async function recountAreas(write: EventWrite): Promise<void> {
  const { trx, event } = write
  const calendar = calendarOf(event)
  await trx.deleteFrom('occupancy').where('eventId', '=', event.id).execute()
  for (const { id } of await trx.selectFrom('areas').select('id').where('eventId', '=', event.id).execute()) {
    const firstAfter = trx
      .selectFrom('scans')
      .select(sql<number | null>`min(${COUNTED_AT})`.as('at'))
      .where('areaId', '=', id)
      .where('passed', 'is not', null)
    for (let next = await firstAfter.executeTakeFirst(); typeof next?.at === 'number';) {
      const day = stayAround(next.at, calendar)
      const log = withCorrections(await openLog(write, []))
      await replay(log, calendar, id, day)
      await log.save()
      next = day.date ? await firstAfter.where(COUNTED_AT, '>=', day.end).executeTakeFirst() : undefined
    }
  }
}
