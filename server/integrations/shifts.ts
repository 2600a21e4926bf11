import { setTimeout as sleep } from 'node:timers/promises'
import { onStop } from '../live/lifecycle'

// Each commit waits for the disk, and doors wait with it. A crash resends what went out in this time.
export const SAVE_GAP_MS = 1000

/** Work that runs in the background, at most one at a time under a key. */
export function createShifts() {
  const running = new Map<string, { stopper: AbortController; over: Promise<void> }>()
  onStop(() => running.forEach(({ stopper }) => stopper.abort('stopping')))
  return {
    has: (key: string) => running.has(key),
    /** Stops what runs under `key` for `reason`, waits until it has stored its progress, and then does `work`. */
    replace(key: string, reason: string, work: (signal: AbortSignal) => Promise<unknown>): Promise<unknown> {
      const [before, stopper] = [running.get(key), new AbortController()]
      before?.stopper.abort(reason)
      const done = Promise.resolve(before?.over).then(() => work(stopper.signal))
      const leave = () => void (running.get(key)?.stopper === stopper && running.delete(key))
      running.set(key, { stopper, over: done.then(leave, leave) })
      return done
    },
  }
}

export function rest(ms: number, signal: AbortSignal): Promise<void> {
  return sleep(ms, undefined, { signal }).catch(() => undefined)
}

export function reportFault(error: unknown): void {
  console.error(error instanceof Error ? error.stack : error)
}
