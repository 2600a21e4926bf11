// What follows from one guest's passages: their conflicts, and where they are.
import { sql } from 'kysely'
import { findConflicts, whereabouts } from '#shared/admission/history'
import type { Venue } from '#shared/admission/rules'
import { calendarOf, loadVenue } from '#server/features/events/venue'
import type { EventWrite } from '#server/platform/db/in-event'
import { flag } from '#server/platform/db/schema'
import { withCorrections } from './corrections'
import { openLog, type Log } from './log'
import { asPassage, entryRulesOf, passagesIn } from './passages'
import { recountAreas } from './seats'

const GUESTS_PER_SLICE = 200

export function flagConflicts(log: Log, venue: Venue, guestId: string): void {
  const rows = log.entriesOf(guestId)
  const history = rows.flatMap(row => {
    const passage = asPassage(row)
    return passage ? [{ ...passage, ...entryRulesOf(venue, row), outcome: row.outcome, cause: row.cause }] : []
  })
  const conflicts = findConflicts(history, venue)
  for (const row of rows) {
    const wasOverruled = row.override !== null && row.shown !== 'admitted'
    const breaksRule = flag(conflicts.has(row.id) || wasOverruled)
    if (breaksRule !== row.breaksRule) log.amend(row, { breaksRule })
  }
}

/** Gives each guest a new version, in one statement: one for each would be a round trip each on PostgreSQL. */
export async function saveWhereabouts(log: Log, venue: Venue, guestIds: string[]): Promise<void> {
  if (guestIds.length === 0) return
  const { trx, next } = log.write
  const rows = guestIds.map(id => {
    const { checkedInAt, inside, insideAt } = whereabouts(passagesIn(log.entriesOf(id)), venue)
    return sql`(${id}, ${next()}, ${checkedInAt}, ${inside}, ${insideAt})`
  })
  await sql`
    with moved (id, version, since, inside, seen) as (values ${sql.join(rows)})
    update guests
    set version = cast(moved.version as bigint), "checkedInAt" = cast(moved.since as bigint),
      inside = cast(moved.inside as integer), "insideAt" = cast(moved.seen as bigint)
    from moved where guests.id = moved.id and guests."erasedAt" is null`.execute(trx)
}

/** Judges the whole log anew, once the event's days turn at other times. */
export async function recountDays(write: EventWrite): Promise<void> {
  const { trx, event } = write
  const venue = { ...(await loadVenue(trx, event)), ...calendarOf(event) }
  // A single passage means the same on any day.
  const guests = await trx
    .selectFrom('scans')
    .select('guestId')
    .where('eventId', '=', event.id)
    .where('passed', 'is not', null)
    .groupBy('guestId')
    .having(({ fn }) => fn.countAll(), '>', 1)
    .execute()
  for (let start = 0; start < guests.length; start += GUESTS_PER_SLICE) {
    const ids = guests.slice(start, start + GUESTS_PER_SLICE).flatMap(({ guestId }) => guestId ?? [])
    const log = withCorrections(await openLog(write, [], Date.now(), ids))
    for (const id of ids) flagConflicts(log, venue, id)
    // One person is inside or not by their last passage alone.
    const groupIds = ids.filter(id => log.entriesOf(id).some(({ admits }) => admits > 1))
    await saveWhereabouts(log, venue, groupIds)
    await log.save()
  }
  await recountAreas(write)
}
