// The help desk finds guests in its roster, which works offline. The server adds what a roster lacks: emails, and the starts of codes.
import type { RosterGuest } from '#shared/admission/model'
import type { Guest } from '#shared/api/guests'
import { LIMITS } from '#shared/limits'
import { normaliseRead } from '#shared/reads/normalise'
import { searchTerms } from '#shared/search'
import { isSimilarName } from '#shared/similar-names'
import { findBadge, findGuest, searchRoster } from '~/offline/roster'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'

export const MAX_MATCHES = 12
const MAX_DOUBLES = 3
const CANDIDATES_PER_WORD = 500
// A queue does not wait for a bad network.
const SEARCH_TIMEOUT_MS = 1500

export const eventParams = () => ({ event: usePhoneStore().identity?.eventId ?? '' })

export function asRosterGuest({ id, name, company, ticketType, status, attention, admits, codes }: Guest): RosterGuest {
  const held = codes.map(({ code, revokedAt }) => ({ code, revoked: revokedAt !== null }))
  return { id, name, company, ticketType, status, attention, admits, codes: held, passages: [], undone: [] }
}

const withoutRepeats = (guests: RosterGuest[]) => [...new Map(guests.map(guest => [guest.id, guest])).values()]

export async function searchOnDevice(text: string): Promise<{ guests: RosterGuest[]; total: number }> {
  const badge = await findBadge(normaliseRead(text).text)
  if (badge) return { guests: [badge.guest], total: 1 }
  return text.includes('@') ? { guests: [], total: 0 } : searchRoster(text, MAX_MATCHES)
}

/** Finds nobody without a network. */
async function askServer(text: string): Promise<Guest[]> {
  if (!useSyncStore().isOnline) return []
  const query = { q: text.slice(0, LIMITS.codeLength), limit: MAX_MATCHES }
  return usePhoneStore()
    .api('GET /events/:event/guests', { params: eventParams(), query, timeoutMs: SEARCH_TIMEOUT_MS })
    .then(
      ({ items }) => items,
      () => [],
    )
}

const fromRoster = (guests: Guest[]) =>
  Promise.all(guests.map(async guest => (await findGuest(guest.id)) ?? asRosterGuest(guest)))

export const searchOnServer = async (text: string) => fromRoster(await askServer(text))

/** The guests with this email, and then those with a name like this one. */
export async function findDoubles(name: string, email: string): Promise<RosterGuest[]> {
  const starts = searchTerms(name).flatMap(term => [term, term.slice(0, 2)])
  const candidates = await Promise.all([...new Set(starts)].map(start => searchRoster(start, CANDIDATES_PER_WORD)))
  const byName = withoutRepeats(candidates.flatMap(({ guests }) => guests)).filter(guest => isSimilarName(name, guest.name))
  const listed = /.@./.test(email) ? await askServer(email) : []
  const byEmail = await fromRoster(listed.filter(guest => guest.email.toLowerCase() === email.toLowerCase()))
  return withoutRepeats([...byEmail, ...byName]).slice(0, MAX_DOUBLES)
}
