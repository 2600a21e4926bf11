import { usePhoneStore } from '~/stores/phone'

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
