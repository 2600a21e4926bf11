const KEEP_MS = 30 * 60_000

/** Makes a thing for each event when it is first asked for, and lets go of it once nobody asks. */
export function cacheByEvent<Source, T>(make: (source: Source, eventId: string) => T): (source: Source, eventId: string) => T {
  const kept = new Map<string, { thing: T; expiry: NodeJS.Timeout }>()
  return (source, eventId) => {
    const entry = kept.get(eventId) ?? {
      thing: make(source, eventId),
      expiry: setTimeout(() => kept.delete(eventId), KEEP_MS).unref(),
    }
    kept.set(eventId, entry)
    entry.expiry.refresh()
    return entry.thing
  }
}
