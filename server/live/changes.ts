// The only link between writers and watchers. A message holds no data and may come twice, and a watcher reads the
// database itself, so PostgreSQL's NOTIFY and LISTEN can carry these across instances.

const watchers = new Set<(eventId: string | null) => void>()

/** Call after a commit. `null` is for what concerns every event, such as an organiser's device. */
export function announceChange(eventId: string | null): void {
  for (const watcher of watchers) watcher(eventId)
}

/** Resolves at the event's next change, or when `signal` aborts. */
export function nextChange(eventId: string, signal: AbortSignal): Promise<void> {
  return new Promise(resolve => {
    if (signal.aborted) return resolve()
    const finish = () => {
      watchers.delete(watcher)
      signal.removeEventListener('abort', finish)
      resolve()
    }
    const watcher = (changed: string | null) => (changed ?? eventId) === eventId && finish()
    watchers.add(watcher)
    signal.addEventListener('abort', finish)
  })
}
