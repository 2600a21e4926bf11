import type { ImportProgress } from '#shared/api/import'
import { peers, tellPeers } from '#server/platform/db/peers'
import { refusal } from '#server/platform/refusal'

const REPORT_EVERY_MS = 250
// An instance that has not reported its import's progress for this long has died.
const EXPIRY_MS = 10_000

const running = new Map<string, { progress: ImportProgress; until: number }>()

peers.on('importing', (key, progress) => {
  if (progress) running.set(key, { progress, until: performance.now() + EXPIRY_MS })
  else running.delete(key)
})

/** Lets `progressOf` watch `work` from any instance, under a name that the caller chose. */
export async function withProgress<T>(
  eventId: string,
  job: string | undefined,
  work: (progress: ImportProgress) => Promise<T>,
): Promise<T> {
  const progress = { done: 0, total: 0 }
  if (!job) return work(progress)
  const key = `${eventId} ${job}`
  running.set(key, { progress, until: Infinity })
  const timer = setInterval(() => tellPeers('importing', key, progress), REPORT_EVERY_MS)
  try {
    return await work(progress)
  } finally {
    clearInterval(timer)
    running.delete(key)
    tellPeers('importing', key, null)
  }
}

export function progressOf(eventId: string, job: string): ImportProgress {
  const watch = running.get(`${eventId} ${job}`)
  if (!watch || watch.until < performance.now()) throw refusal('not_found.running_import')
  return watch.progress
}
