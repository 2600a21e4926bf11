import type { LogOutcome } from '#shared/api/scans'
import type { Db, EventRow } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

const SCANS_PER_SLICE = 5000

const tallyOf = cacheByEvent((_: Db) => ({ seq: 0, counts: new Map<LogOutcome, number>() }))

/** An outcome never changes, so only what is new since the last call is read. Calls must not overlap. */
export async function countOutcomes(db: Db, { id, counter }: EventRow): Promise<Map<LogOutcome, number>> {
  const tally = tallyOf(db, id)
  while (tally.seq < counter) {
    const last = Math.min(tally.seq + SCANS_PER_SLICE, counter)
    const rows = await db
      .selectFrom('scans')
      .select(({ fn }) => ['outcome', fn.countAll().as('count')])
      .where('eventId', '=', id)
      .where(eb => eb.between('seq', tally.seq + 1, last))
      .groupBy('outcome')
      .execute()
    for (const { outcome, count } of rows) tally.counts.set(outcome, (tally.counts.get(outcome) ?? 0) + Number(count))
    tally.seq = last
    await yieldToScans()
  }
  return tally.counts
}
