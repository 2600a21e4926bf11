import type { ImportProgress } from '#shared/api/import'
import { peers, tellPeers } from '#server/platform/cluster/peers'
import { notFound } from '#server/platform/refusal'

const TELLING_GAP_MS = 250
// After this long without news, the instance that ran an import has died.
const SILENCE_MS = 10_000

const running = new Map<string, { progress: ImportProgress; until: number }>()

peers.on('importing', (key, progress) => {
  if (progress) running.set(key, { progress, until: performance.now() + SILENCE_MS })
  else running.delete(key)
})

/** Lets `progressOf` watch `work` from any instance, under a name that the caller chose. */
export async function watched<T>(
  eventId: string,
  job: string | undefined,
  work: (progress: ImportProgress) => Promise<T>,
): Promise<T> {
  const progress = { done: 0, total: 0 }
  if (!job) return work(progress)
  const key = `${eventId} ${job}`
  running.set(key, { progress, until: Infinity })
  const teller = setInterval(() => tellPeers('importing', key, progress), TELLING_GAP_MS)
  try {
    return await work(progress)
  } finally {
    clearInterval(teller)
    running.delete(key)
    tellPeers('importing', key, null)
  }
}

export function progressOf(eventId: string, job: string): ImportProgress {
  const watch = running.get(`${eventId} ${job}`)
  if (!watch || watch.until < performance.now()) throw notFound('running import')
  return watch.progress
}
