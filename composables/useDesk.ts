/** The event that an organiser's page is about, as API path and as page path. */
export function useDesk() {
  const eventId = encodeURIComponent(String(useRoute().params.event))
  return { eventId, api: `/events/${eventId}`, page: `/organiser/events/${eventId}` }
}
