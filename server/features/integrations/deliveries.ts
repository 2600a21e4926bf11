import type { Delivery } from '#shared/api/integrations'
import type { Page } from '#shared/api/query'
import type { List } from '#shared/api/replies'
import type { DeliveryRow, DestinationRow } from '#server/platform/db/integration-rows'
import { toList } from '#server/platform/db/page'
import { flag, type Db } from '#server/platform/db/schema'
import type { Attempt } from './attempt'

const DELIVERIES_KEPT = 1000

export type Progress = Partial<Pick<DestinationRow, 'cursor' | 'failure' | 'retryAt' | 'paused'>>

/** Logs attempts and stores the progress that they made, in one commit. Returns the last attempt's `seq`. */
export function saveAttempts(db: Db, destinationId: string, attempts: Attempt[], progress: Progress = {}): Promise<number> {
  return db.transaction().execute(async trx => {
    // Writing first locks the destination, so a test and the delivery worker never use the same `seq`.
    const { numUpdatedRows } = await trx
      .updateTable('destinations')
      .set(({ ref }) => ({ cursor: ref('cursor'), ...progress }))
      .where('id', '=', destinationId)
      .executeTakeFirst()
    if (numUpdatedRows === 0n || attempts.length === 0) return 0
    const { last } = await trx
      .selectFrom('deliveries')
      .select(({ fn }) => fn.max('seq').as('last'))
      .where('destinationId', '=', destinationId)
      .executeTakeFirstOrThrow()
    let seq = Number(last)
    const rows = attempts
      .slice(-DELIVERIES_KEPT)
      .map(({ at, type, scanId, delivered, detail, ms }) => ({
        destinationId,
        seq: ++seq,
        at,
        type,
        scanId,
        delivered: flag(delivered),
        detail,
        ms,
      }))
    await trx.insertInto('deliveries').values(rows).execute()
    await trx
      .deleteFrom('deliveries')
      .where('destinationId', '=', destinationId)
      .where('seq', '<=', seq - DELIVERIES_KEPT)
      .execute()
    return seq
  })
}

export async function listDeliveries(db: Db, destinationId: string, page: Page): Promise<List<Delivery>> {
  const rows = await db
    .selectFrom('deliveries')
    .selectAll()
    .where('destinationId', '=', destinationId)
    .$if(page.cursor !== undefined, query => query.where('seq', '<', page.cursor ?? 0))
    .orderBy('seq', 'desc')
    .limit(page.limit + 1)
    .execute()
  return toList(rows, page, presentDelivery)
}

export function presentDelivery({ seq, at, type, scanId, delivered, detail, ms }: Omit<DeliveryRow, 'destinationId'>): Delivery {
  return { id: String(seq), at: new Date(at).toISOString(), type, scanId, delivered: delivered === 1, detail, ms }
}
