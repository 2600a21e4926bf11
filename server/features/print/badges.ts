import type { BadgePlan, BadgeQuery } from '#shared/api/print'
import { t } from '#shared/i18n'
import { problem } from '#shared/problem'
import { loadEvent } from '#server/features/events/events'
import type { Db } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { withJob, type RemoteJob } from './jobs'
import { placesOn, STOCK } from './pdf-worker/stock'
import type { Print } from './replies'

const GUESTS_AT_ONCE = 1000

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

async function addAllGuests(db: Db, eventId: string, job: RemoteJob, only?: Set<string>): Promise<void> {
  for (let after: number | undefined = 0; after !== undefined;) {
    const guests: Awaited<ReturnType<ReturnType<typeof selectGuests>['execute']>> = await selectGuests(db, eventId)
      .where('status', '!=', 'cancelled')
      .where('seq', '>', after)
      .orderBy('seq')
      .limit(GUESTS_AT_ONCE)
      .execute()
    await job.addGuests(only ? guests.filter(({ id }) => only.has(id)) : guests)
    after = guests[GUESTS_AT_ONCE - 1]?.seq
    // The worker's replies can arrive back to back, which would keep the event loop from reading the network.
    await new Promise(setImmediate)
  }
}

async function loadGuest(db: Db, eventId: string, id: string) {
  const guest = await selectGuests(db, eventId).where('id', '=', id.toLowerCase()).executeTakeFirst()
  if (!guest) throw refusal('not_found.guest')
  if (guest.status === 'cancelled') throw refusal('cancelled')
  if (guest.code === null) throw refusal('no_code.guest')
  return guest
}

/** Lays out the badges that a request's query asks for. */
export async function withBadges<T>(
  db: Db,
  eventId: string,
  { guest: guestId, guestIds, ...options }: BadgeQuery & { guestIds?: Set<string> },
  use: (print: Print<BadgePlan>) => Promise<T>,
): Promise<T> {
  const { layout, skip, part, ticketType } = options
  const places = placesOn(STOCK[layout]).length
  if (skip >= places) throw refusal('bad_input.skips_whole_page', { places, layout })
  const guest = guestId === undefined ? undefined : await loadGuest(db, eventId, guestId)
  const { id, name, timezone } = await loadEvent(db, eventId)

  return withJob(async job => {
    await (guest ? job.addGuests([guest]) : addAllGuests(db, eventId, job, guestIds))
    const plan = await job.layOutBadges({ id, name, timezone }, options)
    if (part !== undefined && plan.parts.length > 0 && !plan.parts[part - 1])
      throw refusal('bad_input.not_between', { field: 'part', min: 1, max: plan.parts.length })
    const title = guest
      ? t('print.files.badge', { name: guest.name })
      : [name, ticketType, t('print.files.badges'), part].filter(Boolean).join(' ')
    const whyEmpty = ticketType ? problem('nothing_to_print.ticket_type', { ticketType }) : problem('nothing_to_print.badges')
    return use({ job, plan, title, whyEmpty })
  })
}
