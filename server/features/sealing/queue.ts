import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

// Shared among all who wait, so that no phone's request times out, on a slow server either.
const ROUND_MS = 1500

let line: Promise<unknown> = Promise.resolve()
let waiting = 0

/** Seals one page at a time, so that a door waits for one slice of one page at most. `work` should end its page once `isTimeUp`. */
export function inSealingLine<T>(work: (isTimeUp: () => boolean) => Promise<T>): Promise<T> {
  waiting++
  const result = line
    .then(yieldToScans)
    .then(() => {
      const startedAt = performance.now()
      return work(() => performance.now() - startedAt > ROUND_MS / waiting)
    })
    .finally(() => waiting--)
  line = result.catch(() => undefined)
  return result
}
