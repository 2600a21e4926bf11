import { GrantLabel, PairedDevice } from '#shared/api/pairing'
import { ALL_STORES, EVENT_STORES, write, type Writing } from './database'
import { newId } from './ids'
import { changePhone, loadPhone, phoneIn } from './meta'
import { removeItems } from './outbox'
import type { Identity } from './records'
import { request } from './request'

export async function previewInvite(invite: string): Promise<GrantLabel> {
  return request({ path: '/invites/preview', body: { invite, nonce: (await loadPhone()).nonce } }, GrantLabel)
}

/** With `park`, the present identity is kept to return to. */
export async function pair(invite: string, name: string, { park = false } = {}): Promise<void> {
  // Stored before it is sent, so that a retry after a lost reply, or after a reload, sends the same one.
  const nonce = await write(['meta'], async tx => {
    const { nonce = newId() } = await phoneIn(tx)
    await changePhone(tx, { nonce })
    return nonce
  })
  const device = await request({ path: '/devices', body: { invite, name, nonce } }, PairedDevice)
  await write(ALL_STORES, async tx => {
    const { identity } = await phoneIn(tx)
    // The same invite again gives the same device, whose roster is still good.
    if (identity?.id === device.id && !identity.revoked) return
    await become(tx, device)
    await changePhone(tx, { parked: park ? identity : undefined })
  })
}

export function returnToParked(): Promise<void> {
  return write(ALL_STORES, async tx => {
    const { parked } = await phoneIn(tx)
    if (parked) await become(tx, parked)
    await changePhone(tx, { parked: undefined })
  })
}

/** Sets the event that an organiser's phone scans for. */
export function chooseEvent(eventId: string | null): Promise<void> {
  return write(ALL_STORES, async tx => {
    const { identity } = await phoneIn(tx)
    if (identity?.role !== 'organiser' || identity.eventId === eventId) return
    await forgetEvent(tx)
    await changePhone(tx, { identity: { ...identity, eventId } })
  })
}

/** The server refused this token. The guests go; what is unsent stays. */
export function markRevoked(deviceId: string): Promise<void> {
  return write(ALL_STORES, async tx => {
    const { identity, former = [] } = await phoneIn(tx)
    await changePhone(tx, { former: former.filter(({ id }) => id !== deviceId) })
    if (identity?.id !== deviceId) return
    await forgetEvent(tx)
    await changePhone(tx, { identity: { ...identity, revoked: true } })
  })
}

/** Drops the tokens and sent items of earlier identities, once they have nothing left to send. */
export function forgetFormer(): Promise<void> {
  return write(['meta', 'outbox', 'pictures'], dropFormer)
}

async function become(tx: Writing, next: Identity): Promise<void> {
  const { identity, former = [] } = await phoneIn(tx)
  const earlier = [...former, ...(identity && !identity.revoked ? [identity] : [])].filter(({ id }) => id !== next.id)
  await forgetEvent(tx)
  await changePhone(tx, { identity: next, former: earlier })
  await dropFormer(tx)
}

async function dropFormer(tx: Writing): Promise<void> {
  const { identity, former = [] } = await phoneIn(tx)
  const items = await tx.objectStore('outbox').getAll()
  await removeItems(
    tx,
    items.filter(({ state, deviceId }) => state === 'sent' && deviceId !== identity?.id),
  )
  await changePhone(tx, {
    former: former.filter(({ id }) => items.some(({ state, deviceId }) => state === 'unsent' && deviceId === id)),
  })
}

async function forgetEvent(tx: Writing): Promise<void> {
  await Promise.all(EVENT_STORES.map(store => tx.objectStore(store).clear()))
  await changePhone(tx, { fair: undefined, fairTag: undefined, roster: undefined })
}
