import { BADGE_LAYOUTS, BADGE_ORDERS, type BadgePlan } from '#shared/api/print'
import type { Db } from '#server/platform/db/schema'
import { loadEvent } from '#server/features/events/events'
import { countParam, textParam } from '#server/platform/http/query'
import { badInput, notFound } from '#server/platform/refusal'
import { choiceParam } from './choice'
import type { BadgeWish } from './pdf-worker/badge-plan'
import { placesOn, STOCK } from './pdf-worker/stock'
import type { Print } from './replies'
import { withJob, type Ask } from './jobs'

const GUESTS_AT_ONCE = 1000

function wishOf(query: Record<string, unknown>): BadgeWish {
  const layout = choiceParam(query, 'layout', BADGE_LAYOUTS)
  const skip = countParam(query, 'skip') ?? 0
  const places = placesOn(STOCK[layout]).length
  if (skip >= places) throw badInput(`skip must be less than ${places}, the number of places on a page of ${layout}.`)
  const order = choiceParam(query, 'order', BADGE_ORDERS)
  return { layout, skip, order, ticketType: textParam(query, 'ticketType'), part: countParam(query, 'part') }
}

function selectGuests(db: Db, eventId: string) {
  return db
    .selectFrom('guests')
    .select(['id', 'seq', 'name', 'company', 'ticketType', 'status'])
    .select(query =>
      query
        .selectFrom('codes')
        .select('code')
        .whereRef('codes.guestId', '=', 'guests.id')
        .where('codes.revokedAt', 'is', null)
        .orderBy('codes.seq', 'desc')
        .limit(1)
        .as('code'),
    )
    .where('eventId', '=', eventId)
    .where('erasedAt', 'is', null)
}

async function handOverAll(db: Db, eventId: string, ask: Ask): Promise<void> {
  for (let after: number | undefined = 0; after !== undefined;) {
    const guests: Awaited<ReturnType<ReturnType<typeof selectGuests>['execute']>> = await selectGuests(db, eventId)
      .where('status', '!=', 'cancelled')
      .where('seq', '>', after)
      .orderBy('seq')
      .limit(GUESTS_AT_ONCE)
      .execute()
    await ask('takeGuests', guests)
    after = guests[GUESTS_AT_ONCE - 1]?.seq
    // Answers from the press can follow each other without a turn for the network in between.
    await new Promise(setImmediate)
  }
}

async function loadGuest(db: Db, eventId: string, id: string) {
  const guest = await selectGuests(db, eventId).where('id', '=', id.toLowerCase()).executeTakeFirst()
  if (!guest) throw notFound('guest in this event')
  if (guest.status === 'cancelled') throw badInput('This guest is cancelled, and so gets no badge.', 'cancelled')
  if (guest.code === null) throw badInput('All codes of this guest are revoked. Replace the badge first.', 'no_code')
  return guest
}

/** Lays out the badges that a request's query asks for. */
export async function withBadges<T>(
  db: Db,
  eventId: string,
  query: Record<string, unknown>,
  use: (print: Print<BadgePlan>) => Promise<T>,
): Promise<T> {
  const wish = wishOf(query)
  // An empty id is a slip of the caller's, and must not print the whole list.
  if (query.guest === '') throw badInput('guest is empty. Leave it out to print all badges.')
  const guestId = textParam(query, 'guest')
  const guest = guestId === undefined ? undefined : await loadGuest(db, eventId, guestId)
  const { id, name, timezone } = await loadEvent(db, eventId)

  return withJob(async ask => {
    await (guest ? ask('takeGuests', [guest]) : handOverAll(db, eventId, ask))
    const plan = await ask('layOutBadges', { id, name, timezone }, wish)
    const { part, ticketType } = wish
    if (part !== undefined && plan.parts.length > 0 && !plan.parts[part - 1])
      throw badInput(`part must be between 1 and ${plan.parts.length}.`)
    const title = guest ? `Badge ${guest.name}` : [name, ticketType, 'badges', part].filter(Boolean).join(' ')
    const whyEmpty = ticketType ? `No guest has the ticket type "${ticketType}".` : 'This event has no guest who gets a badge.'
    return use({ ask, plan, title, whyEmpty })
  })
}
