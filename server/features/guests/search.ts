import { stayAround } from '#shared/admission/calendar'
import type { GuestFilter, GuestQuery, Presence } from '#shared/api/guests'
import { foldCode } from '#shared/codes/booking'
import { searchTerms } from '#shared/search'
import { calendarOf } from '#server/features/events/venue'
import type { Db, EventRow, GuestRow } from '#server/platform/db/schema'
import { withMatches, type Criteria, type Entry } from './directory'

// A code's prefix finds its guest once it is this long, unless many tickets share it.
const CODE_PREFIX = { minLength: 4, maxGuests: 50 }

/** A page of the guests who match, with the cursor of the next, and how many match. */
export async function findGuests(
  db: Db,
  event: EventRow,
  { limit, cursor = 0, sort, order = 'asc', ...filter }: GuestQuery,
): Promise<{ rows: GuestRow[]; next: string | null; total: number }> {
  const { ids, ...page } = await withMatches(db, event.id, await criteriaOf(db, event, filter), async matches => {
    // Unsorted, the cursor is the last guest's `seq`, so that a program that pages through skips nobody when the list changes.
    const offset = sort || cursor === 0 ? cursor : matches.countUpTo(cursor)
    const entries = await matches.slice(sort ?? 'added', sort ? order : 'asc', offset, limit)
    const next = offset + limit < matches.total ? String(sort ? offset + limit : entries.at(-1)?.seq) : null
    return { ids: entries.map(({ id }) => id), next, total: matches.total }
  })
  const stored = ids.length === 0 ? [] : await db.selectFrom('guests').selectAll().where('id', 'in', ids).execute()
  const byId = new Map(stored.filter(({ erasedAt }) => !erasedAt).map(row => [row.id, row]))
  return { ...page, rows: ids.flatMap(id => byId.get(id) ?? []) }
}

/** In the order that they were added. */
export async function findGuestIds(db: Db, event: EventRow, filter: GuestFilter): Promise<string[]> {
  return withMatches(db, event.id, await criteriaOf(db, event, filter), async matches =>
    (await matches.slice('added', 'asc', 0, Infinity)).map(({ id }) => id),
  )
}

export async function criteriaOf(db: Db, event: EventRow, { q, status, ticketType, presence }: GuestFilter): Promise<Criteria> {
  const isPresent = presence && presenceTest(event, presence)
  const hasType = ticketType ? ticketTypeTest(ticketType) : undefined
  const test = (guest: Entry) =>
    (!status || guest.status === status) && (isPresent?.(guest) ?? true) && (hasType?.(guest) ?? true)
  return {
    search: q ? { terms: [...new Set(searchTerms(q))], ids: await holdersOf(db, event.id, foldCode(q)) } : undefined,
    test: status || isPresent || hasType ? test : undefined,
  }
}

function presenceTest(event: EventRow, presence: Presence): (guest: Entry) => boolean {
  if (presence !== 'inside') return ({ checkedInAt }) => (checkedInAt === null) === (presence === 'expected')
  const { start } = stayAround(Date.now(), calendarOf(event))
  return ({ inside, insideAt }) => inside > 0 && (insideAt ?? 0) >= start
}

/** In any letter case, as at a gate. */
function ticketTypeTest(wanted: string): (guest: Entry) => boolean {
  const verdicts = new Map<string, boolean>()
  return ({ ticketType }) => {
    let verdict = verdicts.get(ticketType)
    if (verdict === undefined) verdicts.set(ticketType, (verdict = ticketType.toLowerCase() === wanted.toLowerCase()))
    return verdict
  }
}

/** The guests who have or had this code, or else one that starts like it. */
async function holdersOf(db: Db, eventId: string, start: string): Promise<string[]> {
  const following = await db
    .selectFrom('codes')
    .select(['folded', 'guestId'])
    .where('eventId', '=', eventId)
    .where('folded', '>=', start)
    .orderBy('folded')
    .limit(CODE_PREFIX.maxGuests + 1)
    .execute()
  const exact = following.filter(({ folded }) => folded === start)
  const prefixed = following.filter(({ folded }) => folded.startsWith(start))
  const isDistinctive = exact.length === 0 && start.length >= CODE_PREFIX.minLength && prefixed.length <= CODE_PREFIX.maxGuests
  return (isDistinctive ? prefixed : exact).map(({ guestId }) => guestId)
}
