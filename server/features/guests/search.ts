import { expressionBuilder, type Expression, type SqlBool } from 'kysely'
import { stayAround } from '#shared/admission/calendar'
import type { GuestFilter, Presence } from '#shared/api/guests'
import type { Page } from '#shared/api/query'
import { foldCode } from '#shared/codes/booking'
import { searchTerms } from '#shared/search'
import { loadEventRow } from '#server/features/events/events'
import { calendarOf } from '#server/features/events/venue'
import type { Db, GuestRow, Schema } from '#server/platform/db/schema'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

// A rare word means reading every guest. Waiting scans are served between slices.
const GUESTS_PER_SLICE = 10_000
// A code's prefix finds its guest once it is this long, unless many tickets share it.
const CODE_PREFIX = { minLength: 4, maxGuests: 50 }

type Condition = Expression<SqlBool>
const eb = expressionBuilder<Schema, 'guests'>()

const PRESENT: Record<Presence, Condition> = {
  expected: eb('checkedInAt', 'is', null),
  checked_in: eb('checkedInAt', 'is not', null),
  inside: eb('inside', '>', 0),
}

/** The page's guests in the order that they were added, and one more if there is one. */
export async function findGuests(
  db: Db,
  eventId: string,
  { limit, cursor: after = 0 }: Page,
  filter: GuestFilter,
): Promise<GuestRow[]> {
  const ofEvent = db.selectFrom('guests').where('eventId', '=', eventId)
  const wanted = ofEvent.where(eb.and(await conditionsOf(db, eventId, filter)))
  const last = await ofEvent.select('seq').orderBy('seq', 'desc').limit(1).executeTakeFirst()
  const rows: GuestRow[] = []
  for (let from = after; from < (last?.seq ?? 0) && rows.length <= limit; from += GUESTS_PER_SLICE) {
    if (from > after) await yieldToScans()
    const slice = wanted.where('seq', '>', from).where('seq', '<=', from + GUESTS_PER_SLICE)
    rows.push(
      ...(await slice
        .selectAll()
        .orderBy('seq')
        .limit(limit + 1 - rows.length)
        .execute()),
    )
  }
  return rows
}

async function conditionsOf(db: Db, eventId: string, { q, status, ticketType, presence }: GuestFilter): Promise<Condition[]> {
  const conditions: Condition[] = [eb('erasedAt', 'is', null)]
  if (status) conditions.push(eb('status', '=', status))
  if (presence) conditions.push(PRESENT[presence])
  if (presence === 'inside') {
    const today = stayAround(Date.now(), calendarOf(await loadEventRow(db, eventId)))
    if (today.date) conditions.push(eb('insideAt', '>=', today.start))
  }
  if (ticketType) conditions.push(eb(eb.fn('lower', ['ticketType']), '=', eb.fn('lower', [eb.val(ticketType)])))
  if (!q) return conditions

  // A term holds only letters and digits, so none of LIKE's wildcards.
  const words = [...new Set(searchTerms(q))].map(term => eb('search', 'like', `% ${term}%`))
  const holders = await holdersOf(db, eventId, foldCode(q))
  const alternatives = [words.length > 0 && eb.and(words), holders.length > 0 && eb('id', 'in', holders)]
  return [...conditions, eb.or(alternatives.filter(alternative => alternative !== false))]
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
