import type { SealedGuest } from '#shared/api/sync'
import { loadSharing } from '#server/features/consent/sharing'
import type { Db, EventRow, ExhibitorRow, GuestRow } from '#server/platform/db/schema'
import { familiesOf } from '#server/features/guests/families'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { inSealingLine } from './queue'
import { seal } from './seal'

const GUESTS_PER_PAGE = 1000
const GUESTS_PER_SLICE = 50

export interface SealedPage {
  sealed: SealedGuest[]
  guestIds: string[]
  reached: number
  /** At most this many guests are left. Counting them for every page of every stand would cost more than sealing. */
  remaining: number
}

/** The guests whose details changed after `since`, sealed for one stand. */
export async function sealedSince(db: Db, event: EventRow, stand: ExhibitorRow, since: number): Promise<SealedPage> {
  const guests = db.selectFrom('guests').where('eventId', '=', event.id)
  const newest = await guests.select('detailsVersion').orderBy('detailsVersion', 'desc').limit(1).executeTakeFirst()
  const last = newest?.detailsVersion ?? 0
  const page: SealedPage = { sealed: [], guestIds: [], reached: since, remaining: 0 }
  if (last <= since) return page

  return inSealingLine(async isTimeUp => {
    do {
      const slice = await guests
        .selectAll()
        .where('detailsVersion', '>', page.reached)
        .orderBy('detailsVersion')
        .limit(GUESTS_PER_SLICE)
        .execute()
      page.sealed.push(...(await sealGuests(db, event, stand, slice)))
      page.guestIds.push(...slice.map(({ id }) => id))
      page.reached = slice.at(-1)?.detailsVersion ?? last
      await yieldToScans()
    } while (page.reached < last && page.guestIds.length < GUESTS_PER_PAGE && !isTimeUp())
    return { ...page, remaining: Math.max(0, last - page.reached) }
  })
}

async function sealGuests(db: Db, event: EventRow, { id, salt }: ExhibitorRow, guests: GuestRow[]): Promise<SealedGuest[]> {
  if (guests.length === 0) return []
  const ids = guests.map(guest => guest.id)
  const sharing = await loadSharing(db, event, id, ids)
  const codeRows = await db
    .selectFrom('codes')
    .select(['guestId', 'code'])
    .where('guestId', 'in', ids)
    .where('revokedAt', 'is', null)
    .execute()
  const families = await familiesOf(db, event)
  // Trying every short code against a seal would give away the guest and their ticket.
  const codes = Map.groupBy(
    codeRows.filter(({ code }) => !families.isGuessable(code)),
    ({ guestId }) => guestId,
  )
  return guests.map(guest => {
    const details = sharing.detailsOf(guest)
    return { guest: guest.seq, seals: details ? (codes.get(guest.id) ?? []).map(({ code }) => seal(salt, code, details)) : [] }
  })
}
