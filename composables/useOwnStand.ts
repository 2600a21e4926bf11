import { usePhoneStore } from '~/stores/phone'

/** The stand that an exhibitor's page is about, as API path and as page path. */
export function useOwnStand() {
  const phone = usePhoneStore()
  const { eventId, exhibitorId } = phone.identity ?? {}
  return {
    id: exhibitorId ?? '',
    api: `/events/${eventId}/exhibitors/${exhibitorId}`,
    page: `/exhibitor/${exhibitorId}`,
    profile: computed(() => phone.fair?.ownStand),
  }
}
