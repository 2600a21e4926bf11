import { inEvent, type EventWrite } from '#server/platform/db/in-event'
import type { Db } from '#server/platform/db/schema'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

// Waiting scans are served between these.
const GUESTS_PER_TRANSACTION = 250

/** Gives the event's default to the guests for whom nobody has chosen. */
export async function applySharingDefault(db: Db, eventId: string): Promise<void> {
  for (let after: number | undefined = 0; after !== undefined; await yieldToScans()) {
    const from: number = after
    after = await inEvent(db, eventId, write => applyAfter(write, from))
  }
}

async function applyAfter({ trx, event, next }: EventWrite, after: number): Promise<number | undefined> {
  const guests = await trx
    .selectFrom('guests')
    .select(['id', 'seq', 'shares', 'sharesBy'])
    .where('eventId', '=', event.id)
    .where('seq', '>', after)
    .orderBy('seq')
    .limit(GUESTS_PER_TRANSACTION)
    .execute()
  for (const { id, shares, sharesBy } of guests) {
    if (sharesBy !== 'default' || shares === event.sharesByDefault) continue
    await trx.updateTable('guests').set({ shares: event.sharesByDefault, detailsVersion: next() }).where('id', '=', id).execute()
  }
  return guests.at(-1)?.seq
}
