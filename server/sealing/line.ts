import { setImmediate } from 'node:timers/promises'

// A second or two of work, shared among all who wait, so that no phone's request times out however many ask.
const GUESTS_PER_ROUND = 20_000
const PAGE = { least: 25, most: 1000 }

let line: Promise<unknown> = Promise.resolve()
let waiting = 0

/** Seals one page at a time, so that a door waits for one slice of one page at most. `work` is told how many guests to take. */
export function inSealingLine<T>(work: (guests: number) => Promise<T>): Promise<T> {
  waiting++
  const result = line
    .then(() => setImmediate())
    .then(() => work(Math.max(PAGE.least, Math.min(PAGE.most, Math.floor(GUESTS_PER_ROUND / waiting)))))
    .finally(() => waiting--)
  line = result.catch(() => undefined)
  return result
}
