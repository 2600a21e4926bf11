// Head counts of areas. A scan in order changes a stored count; only a late one can call for a replay of the area's day.
import { sql } from 'kysely'
import { stayAround, type Calendar, type Day } from '#shared/admission/calendar'
import { countSeats } from '#shared/admission/history'
import { seatChanges, type SeatChange } from '#shared/admission/presence'
import { calendarOf, type StoredVenue } from '#server/features/events/venue'
import type { EventWrite } from '#server/platform/db/in-event'
import { flag, type Db, type ScanRow } from '#server/platform/db/schema'
import { withCorrections } from './corrections'
import { openLog, type Log } from './log'
import { COUNTED_AT, countedAt, passagesIn } from './passages'

/** One area's day. `added` and `raised` are what this commit changes in `inside` and `peak`. */
interface Count {
  areaId: string
  day: string
  inside: number
  peak: number
  added: number
  raised: number
  /** The fewest seats that this commit's admissions were judged by. */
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

const keyOf = ({ areaId, day }: { areaId: string; day: string }) => `${areaId} ${day}`

/** `asked` are the areas whose seats this commit's scans may ask for, each with the time. */
export async function openSeatCounter(
  log: Log,
  venue: StoredVenue,
  asked: { areaId: string; at: number }[],
): Promise<SeatCounter> {
  if (venue.areas.length === 0) return NO_AREAS
  const { trx, event } = log.write
  const counts = new Map<string, Count>()

  function countOf(areaId: string, day: string): Count {
    const key = keyOf({ areaId, day })
    return counts.get(key) ?? (counts.set(key, { areaId, day, inside: 0, peak: 0, added: 0, raised: 0 }).get(key) as Count)
  }

  if (asked.length > 0) {
    const rows = await trx
      .selectFrom('occupancy')
      .select(['areaId', 'day', 'inside', 'peak'])
      .where('eventId', '=', event.id)
      .where('day', 'in', [...new Set(asked.map(({ at }) => stayAround(at, venue).date))])
      .where('areaId', 'in', [...new Set(asked.map(({ areaId }) => areaId))])
      .execute()
    for (const row of rows) Object.assign(countOf(row.areaId, row.day), row)
  }

  function track<T>(guestId: string | null | undefined, isLate: boolean, change: () => T): T {
    if (!guestId) return change()
    // A passage of this moment changes only its own day.
    const since = isLate ? -Infinity : stayAround(log.now, venue).start
    const changesOf = () =>
      seatChanges(
        passagesIn(log.entriesOf(guestId)).filter(({ at }) => at >= since),
        venue,
      )
    const before = changesOf()
    const result = change()
    const after = changesOf()
    const differing = (some: SeatChange[], others: SeatChange[]) =>
      some.filter(one => !others.some(({ id, at, areaId }) => id === one.id && at === one.at && areaId === one.areaId))
    const [gone, come] = [differing(before, after), differing(after, before)]

    for (const [changes, sign] of [
      [gone, -1],
      [come, 1],
    ] as const) {
      for (const { id, areaId, day, at, change: step } of changes) {
        const count = countOf(areaId, day)
        count.added += sign * step
        if (step > 0) count.capacity = fewest([count, log.entriesOf(guestId).find(row => row.id === id)])
        // We cannot tell how full the room was back then, so `peak` is only a bound until the next replay.
        if (isLate) Object.assign(count, { lateAt: at, raised: count.raised + Math.max(sign * step, 0) })
        else count.raised = Math.max(count.raised, count.inside + count.added - count.peak)
      }
    }
    return result
  }

  async function finish(): Promise<void> {
    const changed = [...counts.values()].filter(({ added, raised, lateAt }) => added || raised || lateAt !== undefined)
    if (changed.length === 0) return
    const stored = await trx
      .insertInto('occupancy')
      .values(
        changed.map(({ areaId, day, added, raised, capacity = null }) => ({
          eventId: event.id,
          areaId,
          day,
          inside: added,
          peak: raised,
          capacity,
        })),
      )
      .onConflict(conflict =>
        conflict
          .columns(['eventId', 'day', 'areaId'])
          .doUpdateSet({
            inside: sql`occupancy.inside + excluded.inside`,
            peak: sql`occupancy.peak + excluded.peak`,
            capacity: sql`case when excluded.capacity < occupancy.capacity then excluded.capacity else coalesce(occupancy.capacity, excluded.capacity) end`,
          }),
      )
      .returning(['areaId', 'day', 'peak', 'capacity'])
      .execute()
    for (const { areaId, day, peak, capacity } of stored) {
      const { lateAt } = countOf(areaId, day)
      if (lateAt !== undefined && peak > (capacity ?? Infinity)) await replay(log, venue, areaId, stayAround(lateAt, venue))
    }
  }

  return {
    track,
    finish,
    taken(areaId, at) {
      const count = areaId ? countOf(areaId, stayAround(at, venue).date) : undefined
      return count ? count.inside + count.added : 0
    },
  }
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
