import type { ImportProgress } from '#shared/api/import'
import { notFound } from '../refusal'

const running = new Map<string, ImportProgress>()

/** Lets `progressOf` watch `work`, under a name that the caller chose. */
export async function watched<T>(
  eventId: string,
  job: string | undefined,
  work: (progress: ImportProgress) => Promise<T>,
): Promise<T> {
  const progress = { done: 0, total: 0 }
  const key = `${eventId} ${job}`
  if (job) running.set(key, progress)
  try {
    return await work(progress)
  } finally {
    running.delete(key)
  }
}

export function progressOf(eventId: string, job: string): ImportProgress {
  const progress = running.get(`${eventId} ${job}`)
  if (!progress) throw notFound('running import')
  return progress
}
