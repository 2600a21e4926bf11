const IDLE_MS = 30 * 60_000

/** Makes a value for each event on first use, and drops it after half an hour without use. */
export function cacheByEvent<Source, T>(make: (source: Source, eventId: string) => T): (source: Source, eventId: string) => T {
  const cache = new Map<string, { value: T; expiry: NodeJS.Timeout }>()
  return (source, eventId) => {
    const entry = cache.get(eventId) ?? {
      value: make(source, eventId),
      expiry: setTimeout(() => cache.delete(eventId), IDLE_MS).unref(),
    }
    cache.set(eventId, entry)
    entry.expiry.refresh()
    return entry.value
  }
}
