import { setTimeout } from 'node:timers/promises'

/**
 * Shares `work` among its callers. Each gets the result of a run that started after its call, so it
 * misses nothing that was committed by then. Runs never overlap, and start at least `gapMs` apart.
 */
export function throttle<T>(work: () => Promise<T>, gapMs: number): () => Promise<T> {
  let turn: Promise<unknown> = Promise.resolve()
  let waiting: Promise<T> | undefined
  return () =>
    (waiting ??= turn.then(() => {
      waiting = undefined
      const run = work()
      turn = Promise.allSettled([run, setTimeout(gapMs)])
      return run
    }))
}
