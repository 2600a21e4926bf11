import pLimit from 'p-limit'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

// Fewer than PostgreSQL's pool has connections.
const limit = pLimit(3)

/** A hall's phones sync a few at a time, so that a door's question waits for a few of them and not for all. */
export function inSyncLine<T>(work: () => Promise<T>): Promise<T> {
  return limit(() => yieldToScans().then(work))
}
