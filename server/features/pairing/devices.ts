import DataLoader from 'dataloader'
import type { StaffDevice } from '#shared/api/dashboard'
import type { Device, PairedDevice } from '#shared/api/pairing'
import { SYNC_VERSION } from '#shared/api/sync'
import { DOOR_ROLES, keepsDoor, type Role } from '#shared/roles'
import { announceChange } from '#server/platform/db/changes'
import { flag, type Db, type DeviceRow } from '#server/platform/db/schema'
import { hashSecret } from '#server/platform/secrets'
import { labelOf, restrictionsOf, selectLabelled } from './labels'

// Phones sync every few seconds and each write waits for the disk, so `lastSeenAt` is written only this often.
const seenPrecisionMs = (role: Role) => (keepsDoor(role) ? 10_000 : 30_000)
// Two syncs in a row may be late before a phone counts as silent.
const LATE_SYNCS_MS = 10_000

let byTokenHash: DataLoader<string, DeviceRow | undefined> | undefined

/** Requests that arrive together share one query. Nothing is kept, so a revocation holds at once on every instance. */
export function deviceWithToken(db: Db, token: string): Promise<DeviceRow | undefined> {
  byTokenHash ??= new DataLoader(
    async hashes => {
      const rows = await db.selectFrom('devices').selectAll().where('tokenHash', 'in', hashes).execute()
      const found = new Map(rows.map(row => [row.tokenHash, row]))
      return hashes.map(hash => found.get(hash))
    },
    { cache: false, maxBatchSize: 500, batchScheduleFn: setImmediate },
  )
  return byTokenHash.load(hashSecret(token))
}

export function findDevice(db: Db, id: string): Promise<DeviceRow | undefined> {
  return db.selectFrom('devices').selectAll().where('id', '=', id).executeTakeFirst()
}

/** Whether any device runs the whole installation. */
export async function hasOrganiser(db: Db): Promise<boolean> {
  const organiser = await db
    .selectFrom('devices')
    .select('id')
    .where('role', '=', 'organiser')
    .where('eventId', 'is', null)
    .where('revokedAt', 'is', null)
    .limit(1)
    .executeTakeFirst()
  return organiser !== undefined
}

export function presentOwnDevice(row: DeviceRow): Omit<PairedDevice, 'token'> {
  const { id, name, role, eventId, exhibitorId, guestId, gateId } = row
  return { id, name, role, eventId, exhibitorId, guestId, gateId, ...restrictionsOf(row) }
}

/** The devices that may hold scans or notes. A revoked one is listed only if it last reported unsent items. */
export async function listStaffDevices(db: Db, eventId: string): Promise<StaffDevice[]> {
  const rows = await selectLabelled(db, 'devices', eventId)
    .where('granted.role', 'in', [...DOOR_ROLES, 'exhibitor'])
    .where(eb => eb('granted.revokedAt', 'is', null).or('granted.unsent', '>', 0))
    .execute()
  const now = Date.now()
  return rows.map(row => ({ ...presentDevice(row), silent: now - row.lastSeenAt > seenPrecisionMs(row.role) + LATE_SYNCS_MS }))
}

export function presentDevice(row: DeviceRow & Pick<Device, 'eventName' | 'place'>): Device {
  const { id, name, inviteId, revokedAt, lastSeenAt, unsent } = row
  return {
    id,
    name,
    ...labelOf(row),
    inviteId,
    revoked: revokedAt !== null,
    lastSeenAt: new Date(lastSeenAt).toISOString(),
    unsent,
    outdated: (row.syncVersion ?? SYNC_VERSION) < SYNC_VERSION,
    ready: row.ready === null ? null : row.ready === 1,
  }
}

export async function recordLastSeen(
  db: Db,
  device: DeviceRow,
  said: { unsent?: number; ready?: boolean; syncVersion?: number } = {},
): Promise<void> {
  const { unsent = device.unsent } = said
  const syncVersion = said.syncVersion === undefined ? device.syncVersion : Math.min(said.syncVersion, SYNC_VERSION)
  const ready = said.ready === undefined ? device.ready : flag(said.ready)
  const now = Date.now()
  const hasChanged =
    unsent !== device.unsent ||
    ready !== device.ready ||
    syncVersion !== device.syncVersion ||
    device.lastSeenAt === device.createdAt
  if (!hasChanged && now - device.lastSeenAt < seenPrecisionMs(device.role)) return
  await db
    .updateTable('devices')
    .set({ lastSeenAt: now, syncVersion, ready, unsent: Math.min(unsent, 2 ** 31 - 1) })
    .where('id', '=', device.id)
    .execute()
  if (device.role !== 'guest') announceChange(device.eventId)
}
