import * as v from 'valibot'
import { StandProfile } from '#shared/api/stands'
import { dropOldPages } from '#server/platform/db/checkpoints'
import { inEvent, type EventWrite } from '#server/platform/db/in-event'
import type { Db } from '#server/platform/db/schema'
import { stepSize, yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { columnsOf, findStand } from './stands'

// A picture may have 4 MB, which the database overwrites as it deletes.
const ROWS_PER_STEP = { pictures: 5, leadEntries: 500 }

/**
 * Deletes stands with their leads and pictures. Their phones are revoked, and so wipe their leads and seals at the next contact.
 * A stand is marked last: after a crash it is still listed, and can be deleted again.
 */
export async function removeStands(db: Db, eventId: string, ids: string[]): Promise<void> {
  for (const id of ids) {
    await inEvent(db, eventId, write => revokeAccess(write, id))
    while (!(await inEvent(db, eventId, write => removeSome(write, id)))) await yieldToScans()
    await yieldToScans()
  }
  await dropOldPages(db)
}

async function revokeAccess({ trx }: EventWrite, id: string): Promise<void> {
  // Invites first: a phone that is pairing holds its invite's lock, and its device is there once it lets go.
  for (const table of ['invites', 'devices'] as const)
    await trx
      .updateTable(table)
      .set({ revokedAt: Date.now() })
      .where('exhibitorId', '=', id)
      .where('revokedAt', 'is', null)
      .execute()
}

/** Returns whether the stand is gone. */
async function removeSome(write: EventWrite, id: string): Promise<boolean> {
  const { trx, event, next } = write
  const stand = await findStand(trx, id)
  if (!stand) return true
  for (const table of ['pictures', 'leadEntries'] as const) {
    const limit = stepSize(ROWS_PER_STEP[table])
    const some = trx.selectFrom(table).select('id').where('exhibitorId', '=', id).limit(limit)
    const { numDeletedRows } = await trx.deleteFrom(table).where('id', 'in', some).executeTakeFirst()
    if (Number(numDeletedRows) === limit) return false
  }
  await trx.deleteFrom('disclosures').where('exhibitorId', '=', id).execute()
  await trx.deleteFrom('withdrawals').where('eventId', '=', event.id).where('exhibitorId', '=', id).execute()
  await revokeAccess(write, id)
  const blank = { ...columnsOf(v.parse(StandProfile, { name: stand.name })), email: '' }
  await trx
    .updateTable('exhibitors')
    .set({ ...blank, version: next(), removedAt: Date.now() })
    .where('id', '=', id)
    .execute()
  return true
}
