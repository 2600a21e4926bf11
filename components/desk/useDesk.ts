/** The event that an organiser's page is about, as the API's `params` and as a page's path. */
export function useDesk() {
  const eventId = String(useRoute().params.event)
  return { eventId, params: { event: eventId }, page: `/organiser/events/${encodeURIComponent(eventId)}` }
}
