import type { Fair, SyncReply } from '../api/sync'

// The server's clock is known to within half a round trip, so a slow one is no measurement.
const MEASURING_TRIP_MS = 2000
const CLOCK_PRECISION_MS = 250

/** What a phone or a station stores of its syncs, short of the guests. */
export interface Synced {
  fair: Fair
  fairTag: string
  roster: { cursor: string; complete: boolean; remaining: number }
  /** The server's clock minus this device's, in milliseconds. */
  clockOffset: number
}

/** The time by the server's clock, as far as this device knows it. */
export function serverNow({ clockOffset = 0 }: Partial<Synced>): number {
  return Date.now() + clockOffset
}

export function syncPath({ eventId }: { eventId: string | null }, held: Partial<Synced>, unsent: number): string {
  const query = new URLSearchParams({ cursor: held.roster?.cursor ?? '', fairTag: held.fairTag ?? '', unsent: String(unsent) })
  return `/events/${eventId}/sync?${query}`
}

/** What a reply that has just arrived changes in what is held. */
export function changesIn(
  { serverTime, fair, fairTag, ...pages }: SyncReply,
  held: Partial<Synced>,
  askedAt: number,
): Partial<Synced> {
  const changes: Partial<Synced> = fair ? { fair, fairTag } : {}
  const trip = Date.now() - askedAt
  const clockOffset = Math.round(serverTime - askedAt - trip / 2)
  const hasDrifted = trip < MEASURING_TRIP_MS && Math.abs(clockOffset - (held.clockOffset ?? 0)) > CLOCK_PRECISION_MS + trip / 2
  if (hasDrifted || (held.clockOffset === undefined && Math.abs(clockOffset) > CLOCK_PRECISION_MS + trip))
    changes.clockOffset = clockOffset
  const roster = pages.roster ?? pages.stand
  if (roster && (roster.cursor !== held.roster?.cursor || roster.remaining !== held.roster.remaining)) {
    const complete = roster.remaining === 0 || (held.roster?.complete === true && !roster.reset && !pages.stand?.isResealed)
    changes.roster = { cursor: roster.cursor, remaining: roster.remaining, complete }
  }
  return changes
}
