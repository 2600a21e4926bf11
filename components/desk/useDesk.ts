/** The event that an organiser's page is about, as the API's `params` and as a page's path. */
export function useDesk() {
  const eventId = String(useRoute().params.event)
  return { eventId, params: { event: eventId }, page: `/organiser/events/${encodeURIComponent(eventId)}` }
}

/** Whether a link opens on this computer only, and so is no use on a sign or on another phone. */
export function isLocalUrl(url: string | undefined): boolean {
  return /^https?:\/\/(localhost\b|127\.|\[::1\])/.test(url ?? '')
}
