import { randomUUID } from 'node:crypto'
import type { SavedDevice } from '#shared/api/outbox-file'
import { findEvent } from '#server/features/events/events'
import { findDevice } from '#server/features/pairing/devices'
import { findStand } from '#server/features/stands/stands'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'

/** Enters a device that was paired after the backup that this database came from. It is revoked, and no token fits it. */
export async function enterSavedDevice(db: Db, id: string, saved: SavedDevice): Promise<DeviceRow | undefined> {
  const { name, role, exhibitorId, guestId, gateId } = saved
  const eventId = role === 'organiser' ? null : saved.eventId
  if (role !== 'organiser' && !(eventId && (await findEvent(db, eventId)))) throw refusal('unknown_event')
  if (exhibitorId && (await findStand(db, exhibitorId))?.eventId !== eventId) throw refusal('unknown_stand')
  const guests = db.selectFrom('guests').select('id').where('eventId', '=', eventId).where('erasedAt', 'is', null)
  if (guestId && !(await guests.where('id', '=', guestId).executeTakeFirst())) throw refusal('unknown_guest')

  const now = Date.now()
  const unpaired = { inviteId: '', nonceHash: '', tokenSalt: '', tokenHash: randomUUID() }
  const times = { createdAt: now, lastSeenAt: now, revokedAt: now }
  await db
    .insertInto('devices')
    .values({ id, name, role, eventId, exhibitorId, guestId, gateId, unsent: 0, ...unpaired, ...times })
    .onConflict(conflict => conflict.column('id').doNothing())
    .execute()
  return findDevice(db, id)
}
