import pLimit from 'p-limit'
import type { SealedGuest } from '#shared/api/sync'
import { loadSharing } from '#server/features/consent/sharing'
import { listValidCodes } from '#server/features/guests/badges'
import { familiesOf } from '#server/features/guests/families'
import type { Db, EventRow, ExhibitorRow, GuestRow } from '#server/platform/db/schema'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { seal } from './seal'

const GUESTS_PER_PAGE = 1000
const GUESTS_PER_SLICE = 50
// All waiting stands share this time, so that no phone's request times out even on a slow server.
const ROUND_MS = 1500

const queue = pLimit(1)

/** Seals one page at a time, so that a scan waits for one slice at most. `work` should end its page once `isTimeUp`. */
function inSealingQueue<T>(work: (isTimeUp: () => boolean) => Promise<T>): Promise<T> {
  return queue(async () => {
    await yieldToScans()
    const startedAt = performance.now()
    return work(() => performance.now() - startedAt > ROUND_MS / (1 + queue.pendingCount))
  })
}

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

  return inSealingQueue(async isTimeUp => {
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
  const codeRows = await listValidCodes(db, ids)
  const families = await familiesOf(db, event)
  // A guessable code gets no seal: a stand could try every such code, and learn both the guest and their ticket.
  const codes = Map.groupBy(
    codeRows.filter(({ code }) => !families.isGuessable(code)),
    ({ guestId }) => guestId,
  )
  return guests.map(guest => {
    const details = sharing.detailsOf(guest)
    return { guest: guest.seq, seals: details ? (codes.get(guest.id) ?? []).map(({ code }) => seal(salt, code, details)) : [] }
  })
}
