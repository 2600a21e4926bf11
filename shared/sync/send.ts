import type { Item, Receipts } from './items'
import { RequestFailure } from './link'

// Small enough to get through a bad network before the request times out.
export const SCANS_PER_BATCH = 100

export type Batch = [Item, ...Item[]]

/** Sends a batch and marks what the reply names. */
export async function deliver(
  batch: Batch,
  post: (batch: Batch) => Promise<Receipts>,
  acknowledge: (sent: Item[], receipts: Receipts) => Promise<void>,
): Promise<void> {
  try {
    await acknowledge(batch, await post(batch))
  } catch (error) {
    if (!(error instanceof RequestFailure) || error.kind !== 'refused') throw error
    // One bad item must not hold up the rest: find it by sending them singly, and set it aside.
    if (batch.length === 1) await acknowledge(batch, [{ id: batch[0].id, outcome: 'rejected', reason: error.message }])
    else for (const item of batch) await deliver([item], post, acknowledge)
  }
}
