import { expressionBuilder, type Expression, type SqlBool } from 'kysely'
import type { GuestFilter, Presence } from '#shared/api/guests'
import type { Page } from '#shared/api/query'
import { foldCode } from '#shared/codes/booking'
import { searchTerms } from '#shared/search'
import type { Db, GuestRow, Schema } from '#server/platform/db/schema'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

// A rare word means reading every guest. Doors get their turn between stretches of this many.
const STRETCH = 10_000
// The start of a code finds its guest once it is this long, unless it is one that a shop gives to all its tickets.
const CODE_START = { minLength: 4, maxGuests: 50 }

type Condition = Expression<SqlBool>
const has = expressionBuilder<Schema, 'guests'>()

const PRESENT: Record<Presence, Condition> = {
  expected: has('checkedInAt', 'is', null),
  checked_in: has('checkedInAt', 'is not', null),
  inside: has('inside', '=', 1),
}

/** The page's guests in the order that they were added, and one more if there is one. */
export async function findGuests(
  db: Db,
  eventId: string,
  { limit, cursor: after = 0 }: Page,
  filter: GuestFilter,
): Promise<GuestRow[]> {
  const ofEvent = db.selectFrom('guests').where('eventId', '=', eventId)
  const wanted = ofEvent.where(has.and(await conditionsOf(db, eventId, filter)))
  const last = await ofEvent.select('seq').orderBy('seq', 'desc').limit(1).executeTakeFirst()
  const rows: GuestRow[] = []
  for (let from = after; from < (last?.seq ?? 0) && rows.length <= limit; from += STRETCH) {
    if (from > after) await yieldToScans()
    const stretch = wanted.where('seq', '>', from).where('seq', '<=', from + STRETCH)
    rows.push(
      ...(await stretch
        .selectAll()
        .orderBy('seq')
        .limit(limit + 1 - rows.length)
        .execute()),
    )
  }
  return rows
}

async function conditionsOf(db: Db, eventId: string, { q, status, ticketType, presence }: GuestFilter): Promise<Condition[]> {
  const conditions: Condition[] = [has('erasedAt', 'is', null)]
  if (status) conditions.push(has('status', '=', status))
  if (presence) conditions.push(PRESENT[presence])
  if (ticketType) conditions.push(has(has.fn('lower', ['ticketType']), '=', has.fn('lower', [has.val(ticketType)])))
  if (!q) return conditions

  // A term holds only letters and digits, so none of LIKE's wildcards.
  const words = [...new Set(searchTerms(q))].map(term => has('search', 'like', `% ${term}%`))
  const holders = await holdersOf(db, eventId, foldCode(q))
  const ways = [words.length > 0 && has.and(words), holders.length > 0 && has('id', 'in', holders)]
  return [...conditions, has.or(ways.filter(way => way !== false))]
}

/** The guests who have or had this code, or else one that starts like it. */
async function holdersOf(db: Db, eventId: string, start: string): Promise<string[]> {
  const following = await db
    .selectFrom('codes')
    .select(['folded', 'guestId'])
    .where('eventId', '=', eventId)
    .where('folded', '>=', start)
    .orderBy('folded')
    .limit(CODE_START.maxGuests + 1)
    .execute()
  const whole = following.filter(({ folded }) => folded === start)
  const begun = following.filter(({ folded }) => folded.startsWith(start))
  const isTelling = whole.length === 0 && start.length >= CODE_START.minLength && begun.length <= CODE_START.maxGuests
  return (isTelling ? begun : whole).map(({ guestId }) => guestId)
}
