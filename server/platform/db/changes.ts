// The only link between writers and watchers, on every instance. A message holds no data and may come twice: a watcher
// reads the database itself.
import { throttle } from '../scheduling/throttle'
import { hasPeers, peers, tellPeers } from './peers'

const NOTIFY_GAP_MS = 25

const watchers = new Set<(eventId: string | null) => void>()
const pending = new Set<string | null>()

// Sent after the commit: PostgreSQL commits the transactions that notify one at a time.
const notifyPending = throttle(async () => {
  for (const eventId of pending) tellPeers('changed', eventId)
  pending.clear()
}, NOTIFY_GAP_MS)

peers.on('changed', wake).on('joined', () => wake(null))

function wake(eventId: string | null): void {
  for (const watcher of watchers) watcher(eventId)
}

/** Call after a commit. `null` is for what concerns every event, such as an organiser's device. */
export function announceChange(eventId: string | null): void {
  wake(eventId)
  if (!hasPeers()) return
  pending.add(eventId)
  void notifyPending()
}

/** Resolves at the next change of this event, or with `null` of any, or when `signal` aborts. */
export function nextChange(eventId: string | null, signal: AbortSignal): Promise<void> {
  return new Promise(resolve => {
    if (signal.aborted) return resolve()
    const finish = () => {
      watchers.delete(watcher)
      signal.removeEventListener('abort', finish)
      resolve()
    }
    const watcher = (changed: string | null) => (!changed || !eventId || changed === eventId) && finish()
    watchers.add(watcher)
    signal.addEventListener('abort', finish)
  })
}
