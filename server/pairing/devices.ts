import type { Device } from '#shared/api/pairing'
import type { Db, DeviceRow } from '../db/schema'
import { selectLabelled } from './labels'
import { hashSecret } from './secrets'

// Phones sync every few seconds, and each write waits for the disk.
const SEEN_PRECISION_MS = 30_000

export function deviceWithToken(db: Db, token: string): Promise<DeviceRow | undefined> {
  return db.selectFrom('devices').selectAll().where('tokenHash', '=', hashSecret(token)).executeTakeFirst()
}

export function findDevice(db: Db, id: string): Promise<DeviceRow | undefined> {
  return db.selectFrom('devices').selectAll().where('id', '=', id).executeTakeFirst()
}

export async function hasOrganiser(db: Db): Promise<boolean> {
  const organiser = await db
    .selectFrom('devices')
    .select('id')
    .where('role', '=', 'organiser')
    .where('revokedAt', 'is', null)
    .limit(1)
    .executeTakeFirst()
  return organiser !== undefined
}

export async function listDevices(db: Db, eventId: string): Promise<Device[]> {
  const rows = await selectLabelled(db, 'devices', eventId).execute()
  return rows.map(({ id, name, role, eventName, place, revokedAt, lastSeenAt, unsent }) => ({
    id,
    name,
    role,
    eventName,
    place,
    revoked: revokedAt !== null,
    lastSeenAt: new Date(lastSeenAt).toISOString(),
    unsent,
  }))
}

export async function noteContact(db: Db, device: DeviceRow, unsent = device.unsent): Promise<void> {
  const now = Date.now()
  if (unsent === device.unsent && now - device.lastSeenAt < SEEN_PRECISION_MS) return
  await db
    .updateTable('devices')
    .set({ lastSeenAt: now, unsent: Math.min(unsent, 2 ** 31 - 1) })
    .where('id', '=', device.id)
    .execute()
}
