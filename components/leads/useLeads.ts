import type { Note } from '#shared/api/leads'
import { useRemote } from '~/composables/useRemote'
import { loadLeads } from '~/offline/leads'
import { openSeal } from '~/offline/seals'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'

const BADGE_REFRESH_MS = 4000

/** The stand that an exhibitor's page is about, as the API's `params` and as a page's path. */
export function useOwnStand() {
  const phone = usePhoneStore()
  const { eventId, exhibitorId } = phone.identity ?? {}
  return {
    id: exhibitorId ?? '',
    params: { event: eventId ?? '', exhibitor: exhibitorId ?? '' },
    page: `/exhibitor/${exhibitorId}`,
    profile: computed(() => phone.fair?.ownStand),
  }
}

/** The stand's leads, from this phone's storage and kept up to date. */
export function useLeads() {
  const phone = usePhoneStore()
  const leads = useRemote(async () => (phone.identity ? loadLeads(phone.identity, phone.fair?.ownStand?.salt ?? '') : []))
  // `counts` is replaced after every write to the phone's storage.
  watch(() => phone.counts, leads.reload)
  return leads
}

/** What the badge with this code shares with the stand: from its seal, or else as soon as the server can say. */
export function useBadge(code: string) {
  const phone = usePhoneStore()
  return useRemote(async () => {
    const salt = phone.fair?.ownStand?.salt
    return (salt && (await openSeal(salt, code))) || phone.api('POST /badges/lookup', { body: { code } })
  }, BADGE_REFRESH_MS)
}

/** An exhibitor's writes. Each resolves once it is in the outbox. */
export function useLeadWriter() {
  const sync = useSyncStore()

  function capture(code: string): Promise<void> {
    const { id, writtenAt } = sync.stamp()
    return sync.queue({ kind: 'scan', body: { id, code, scannedAt: writtenAt } })
  }

  async function addNote(note: Omit<Note, 'id' | 'writtenAt'>, picture?: Blob): Promise<void> {
    const attached = picture && { payload: { kind: 'picture', body: sync.stamp() } as const, bytes: await picture.arrayBuffer() }
    await sync.queue({ kind: 'note', body: { ...note, ...sync.stamp(), pictureId: attached?.payload.body.id } }, attached)
  }

  return { capture, addNote }
}
