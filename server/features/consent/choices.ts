import type { Choice } from '#shared/api/consent'
import { findStand } from '#server/features/stands/stands'
import { inEvent, type EventWrite } from '#server/platform/db/in-event'
import { flag, type Db, type DeviceRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'

/** The guest's latest choice wins, whatever the order of arrival. */
export async function recordChoice(db: Db, device: DeviceRow, { shares, exhibitorId, writtenAt }: Choice): Promise<void> {
  const { eventId, guestId } = device
  if (!eventId || device.role !== 'guest') throw refusal('forbidden.not_guest')
  const at = Math.min(Date.parse(writtenAt), Date.now())
  if (exhibitorId) {
    if ((await findStand(db, exhibitorId))?.eventId !== eventId) throw refusal('bad_input.unknown_stand')
    return inEvent(db, eventId, write => chooseForStand(write, device, exhibitorId, shares, at))
  }
  if (!guestId) throw refusal('bad_input.no_badge')
  await inEvent(db, eventId, ({ trx, next }) =>
    trx
      .updateTable('guests')
      .set({ shares: flag(shares), sharesBy: 'guest', sharesAt: at, detailsVersion: next() })
      .where('id', '=', guestId)
      .where('erasedAt', 'is', null)
      .where(eb => eb('sharesBy', '!=', 'guest').or('sharesAt', '<=', at))
      .execute(),
  )
}

async function chooseForStand(
  write: EventWrite,
  { id, guestId }: DeviceRow,
  exhibitorId: string,
  shares: boolean,
  at: number,
): Promise<void> {
  const { trx, event, next } = write
  const choice = { withdrawn: flag(!shares), at }
  await trx
    .insertInto('withdrawals')
    .values({ ...choice, eventId: event.id, seq: next(), subjectId: guestId ?? id, exhibitorId })
    .onConflict(conflict => conflict.columns(['subjectId', 'exhibitorId']).doUpdateSet(choice).where('withdrawals.at', '<=', at))
    .execute()
  if (guestId) {
    await trx.updateTable('guests').set({ detailsVersion: next() }).where('id', '=', guestId).execute()
    return
  }
  const forms = await trx
    .selectFrom('leadEntries')
    .select('id')
    .where('deviceId', '=', id)
    .where('exhibitorId', '=', exhibitorId)
    .execute()
  for (const form of forms) await trx.updateTable('leadEntries').set({ version: next() }).where('id', '=', form.id).execute()
}
