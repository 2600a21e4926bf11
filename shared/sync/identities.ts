import { RequestFailure } from '../api/client'
import { LIMITS } from '../limits'
import { queuedAgain, type Item } from './items'
import {
  resendAcknowledged,
  type Device,
  type Identity,
  type Scope,
  type SyncState,
  type SyncStore,
  type SyncTransaction,
} from './store'

// Who a device is, and what becomes of the items of its former identities.

export const EVERYTHING: Scope[] = ['state', 'outbox', 'event']

/** Stored before it is sent, so that a retry after a lost reply, or after a restart, sends the same one. */
export function pairingNonce(store: SyncStore, newId: () => string): Promise<string> {
  return store.write(['state'], async tx => {
    const { nonce = newId() } = await tx.state()
    await tx.update({ nonce })
    return nonce
  })
}

export async function become(tx: SyncTransaction, next: Identity): Promise<void> {
  const { identity, former = [] } = await tx.state()
  const all = [...former, ...(identity && !identity.revoked ? [identity] : [])]
  await forgetEvent(tx)
  await tx.update({ identity: next, former: all.filter(({ id }) => id !== next.id) })
  await adoptForgotten(tx)
  tx.clearDrafts()
}

/** Sets the event that an organiser's device scans for. */
export function chooseEvent({ store }: Device, eventId: string | null): Promise<void> {
  return store.write(EVERYTHING, async tx => {
    const { identity } = await tx.state()
    if (identity?.role !== 'organiser' || identity.eventId === eventId) return
    await forgetEvent(tx)
    await tx.update({ identity: { ...identity, eventId } })
  })
}

/** Whether `next` does the job that `former` did, and so may hold what that one wrote. */
export function continues(next: Identity | undefined, former: Omit<Identity, 'token'>): boolean {
  if (!next?.role || next.revoked || next.role !== former.role) return false
  if (next.role === 'organiser' && !next.eventOnly) return true
  return (['eventId', 'exhibitorId', 'guestId'] as const).every(key => next[key] === former[key])
}

/** Whether the server, when last asked, did not know the present identity. */
export function isForgotten({ identity, forgotten = [] }: SyncState): boolean {
  return forgotten.some(({ id }) => id === identity?.id)
}

/**
 * If the server refused this identity's token, records that and returns true. A revoked device loses its guests, and keeps what
 * is unsent. One that the server does not know keeps everything: that server may only have been started on the wrong data.
 */
export async function noteRefusal(device: Device, refused: Identity, error: unknown): Promise<boolean> {
  if (!(error instanceof RequestFailure) || error.kind !== 'unauthorised') return false
  const isRevoked = error.code === 'revoked_token'
  const held = await device.store.load()
  if (isRevoked && error.params?.cause === 'event_deleted') {
    if (held.identity?.id === refused.id && held.identity.deleted) return true
    await device.store.write(EVERYTHING, tx => markDeleted(tx, refused))
    await device.store.clearTraces?.()
    device.onRefused?.(refused, error)
    return true
  }
  const isNews =
    held.identity?.id === refused.id
      ? !held.identity.revoked && (isRevoked || !isForgotten(held))
      : isRevoked || (await isKnownToServer(device, held.identity))
  if (!isNews) return true
  await device.store.write(EVERYTHING, tx => markRefused(tx, refused.id, isRevoked))
  device.onRefused?.(refused, error)
  return true
}

async function markRefused(tx: SyncTransaction, deviceId: string, isRevoked: boolean): Promise<void> {
  const { identity, former = [], forgotten = [], fair } = await tx.state()
  const refused = [identity, ...former].find(known => known?.id === deviceId)
  if (!refused) return
  const others = forgotten.filter(({ id }) => id !== deviceId)
  await tx.update({ former: former.filter(({ id }) => id !== deviceId) })
  // A demo's data may have been thrown away whole, and nobody wants its scans back.
  if (refused === identity && (isRevoked || fair?.demo)) {
    await forgetEvent(tx)
    await tx.update({ identity: { ...refused, revoked: true }, forgotten: others })
    await dropFormer(tx)
    tx.clearDrafts()
  } else if (!isRevoked) {
    // A server that lacks the device lacks all that it ever sent.
    const { token: _, ...described } = refused
    await tx.update({ forgotten: [...others, described] })
    await resendAcknowledged(tx, deviceId)
    await adoptForgotten(tx)
  }
}

/** All that this device holds of the event goes, even what is unsent: no server would take it. */
async function markDeleted(tx: SyncTransaction, refused: Identity): Promise<void> {
  const { identity, former = [], forgotten = [] } = await tx.state()
  const isOfEvent = ({ id, role, eventId, eventOnly }: Omit<Identity, 'token'>) =>
    id === refused.id || (Boolean(eventId) && eventId === refused.eventId && (role !== 'organiser' || eventOnly))
  const authors = [refused, ...former, ...forgotten].filter(isOfEvent).map(({ id }) => id)
  const items = await tx.items()
  await tx.remove(items.filter(item => authors.includes(item.deviceId ?? '') || isScanOf(item, [refused.eventId])))
  await tx.update({ former: former.filter(one => !isOfEvent(one)), forgotten: forgotten.filter(one => !isOfEvent(one)) })
  if (identity?.id !== refused.id) return
  await forgetEvent(tx)
  await tx.update({ identity: { ...identity, name: '', revoked: true, deleted: true } })
  tx.clearDrafts()
}

const isScanOf = (item: Item, eventIds: unknown[]) =>
  item.kind === 'scan' && item.body.eventId !== undefined && eventIds.includes(item.body.eventId)

/** An organiser's device outlasts an event, and still holds the scans that it made there. */
export async function dropDeletedEvents({ store, clientOf }: Device, identity: Identity): Promise<void> {
  if (identity.role !== 'organiser' || identity.eventOnly) return
  if (!(await store.write(['outbox'], tx => tx.items())).some(({ kind }) => kind === 'scan')) return
  const query = { limit: LIMITS.pageItems }
  const deleted = await clientOf(identity)('GET /deleted-events', { query, token: identity.token }).then(
    ({ items }) => items.map(({ id }) => id),
    // An older server has no such route.
    (error: unknown) => (error instanceof RequestFailure && error.kind === 'refused' ? [] : Promise.reject(error)),
  )
  if (deleted.length === 0) return
  await store.write(['outbox'], async tx => tx.remove((await tx.items()).filter(item => isScanOf(item, deleted))))
  await store.clearTraces?.()
}

/** A former identity's token is given up only on the word of a server that knows the present one. */
async function isKnownToServer({ clientOf }: Device, identity: Identity | undefined): Promise<boolean> {
  if (!identity || identity.revoked) return true
  return clientOf(identity)('GET /device', { token: identity.token }).then(
    () => true,
    () => false,
  )
}

/** The server has accepted this token, so a time on the wrong data signs nobody out for good. */
export async function markAccepted(tx: SyncTransaction, identity: Identity): Promise<void> {
  const { forgotten = [] } = await tx.state()
  await tx.update({
    forgotten: forgotten.filter(({ id }) => id !== identity.id),
    ...(identity.revoked && { identity: { ...identity, revoked: false, deleted: undefined } }),
  })
}

/** The present identity takes over from those that the server has forgotten, where it does the same job. */
export async function adoptForgotten(tx: SyncTransaction): Promise<void> {
  const state = await tx.state()
  const { identity, forgotten = [] } = state
  const adopted = forgotten.filter(former => continues(identity, former))
  if (!identity || isForgotten(state) || adopted.length === 0) return
  const items = (await tx.items()).filter(({ deviceId }) => adopted.some(({ id }) => id === deviceId))
  await tx.put(items.map(item => ({ ...(item.state === 'sent' ? queuedAgain(item) : item), deviceId: identity.id })))
  await tx.update({ forgotten: forgotten.filter(former => !adopted.includes(former)) })
}

/** Drops the sent items of former identities, and their tokens once nothing is unsent. A job that goes on keeps both, for a restore. */
export async function dropFormer(tx: SyncTransaction): Promise<void> {
  const { identity, former = [], forgotten = [] } = await tx.state()
  const keepers = [identity, ...former.filter(one => continues(identity, one)), ...forgotten].map(keeper => keeper?.id)
  const items = await tx.items()
  const isKept = ({ deviceId }: (typeof items)[number]) => keepers.includes(deviceId ?? '')
  await tx.remove(items.filter(item => item.state === 'sent' && !isKept(item)))
  const authors = new Set(items.filter(item => item.state === 'unsent' || isKept(item)).map(({ deviceId }) => deviceId))
  await tx.update({
    former: former.filter(({ id }) => authors.has(id)),
    forgotten: forgotten.filter(({ id }) => authors.has(id) || id === identity?.id),
  })
}

/** An item for the outbox file. Where the server has forgotten the device that made it, it describes that device. */
export function withDevice<T extends { deviceId: string | null }>(
  item: T,
  { forgotten = [] }: SyncState,
): T & { device?: object } {
  const found = forgotten.find(({ id }) => id === item.deviceId)
  if (!found?.role) return item
  const { id, name = 'Station', role, eventId, exhibitorId, guestId, gateId } = found
  return { ...item, device: { id, name, role, eventId, exhibitorId, guestId, gateId } }
}

async function forgetEvent(tx: SyncTransaction): Promise<void> {
  await tx.clearEvent()
  await tx.update({ fair: undefined, fairTag: undefined, roster: undefined })
}
