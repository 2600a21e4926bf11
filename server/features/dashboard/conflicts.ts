import { sql } from 'kysely'
import type { DeskScan } from '#shared/api/dashboard'
import type { Page } from '#shared/api/query'
import type { List } from '#shared/api/replies'
import { listDeskScans } from '#server/features/scans/read'
import { inEvent } from '#server/platform/db/in-event'
import type { Db } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'

// Written into the statement, or the planner could not tell that the index of conflicts applies.
const FLAGGED = sql.lit(1 as const)

export async function countConflicts(db: Db, eventId: string): Promise<{ toReview: number; reviewed: number }> {
  const { flagged, reviewed } = await db
    .selectFrom('scans')
    .select(({ fn }) => [fn.countAll<number>().as('flagged'), fn.count<number>('reviewedAt').as('reviewed')])
    .where('eventId', '=', eventId)
    .where('conflict', '=', FLAGGED)
    .executeTakeFirstOrThrow()
  return { toReview: flagged - reviewed, reviewed }
}

export function listConflicts(db: Db, eventId: string, page: Page, areReviewed: boolean): Promise<List<DeskScan>> {
  return listDeskScans(db, eventId, page, scans =>
    scans.where('scans.conflict', '=', FLAGGED).where('scans.reviewedAt', areReviewed ? 'is not' : 'is', null),
  )
}

/** The flag stays in the log; only the organiser's list gets shorter. */
export function reviewConflicts(db: Db, eventId: string, scanIds: string[], areReviewed: boolean): Promise<void> {
  return inEvent(db, eventId, async ({ trx }) => {
    const found = await trx.selectFrom('scans').select(['id', 'eventId']).where('id', 'in', scanIds).execute()
    const ours = found.filter(scan => scan.eventId === eventId)
    const unknownId = scanIds.find(id => !ours.some(scan => scan.id === id))
    if (unknownId) throw refusal('bad_input.unknown_scan', { id: unknownId })
    await trx
      .updateTable('scans')
      .set({ reviewedAt: areReviewed ? Date.now() : null })
      .where('id', 'in', scanIds)
      // A late upload may have cleared a flag meanwhile. If the flag comes back, it needs a new review.
      .where('conflict', '=', 1)
      .execute()
  })
}
