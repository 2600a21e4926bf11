import * as v from 'valibot'
import { GrantLabel, PairedDevice } from '#shared/api/pairing'
import { dropAllCardDrafts } from './card-drafts'
import { ALL_STORES, EVENT_STORES, write, type Writing } from './database'
import { adoptForgotten, dropFormer, isForgotten } from './earlier'
import { newId } from './ids'
import { changePhone, loadPhone, phoneIn } from './meta'
import { resendAcknowledged } from './outbox'
import type { Identity } from './records'
import { request } from './request'

const REVOKED_TOKEN = 'revoked_token'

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

/**
 * The server refused this token, with this error code. A revoked device loses its guests, and keeps what is unsent.
 * A device that the server does not know keeps everything: that server may only have been started on the wrong data.
 */
export async function markRefused(deviceId: string, code: string | undefined): Promise<void> {
  const isRevoked = code === REVOKED_TOKEN
  const held = await loadPhone()
  if (!isRevoked && (held.identity?.id === deviceId ? isForgotten(held) : !(await isKnownToServer(held.identity)))) return
  await write(ALL_STORES, async tx => {
    const { identity, former = [], forgotten = [], fair } = await phoneIn(tx)
    const refused = [identity, ...former].find(known => known?.id === deviceId)
    if (!refused) return
    const others = forgotten.filter(({ id }) => id !== deviceId)
    await changePhone(tx, { former: former.filter(({ id }) => id !== deviceId) })
    // Removing the demo fair removes its devices too, and nobody wants its scans back.
    if (refused === identity && (isRevoked || fair?.demo)) {
      await forgetEvent(tx)
      await changePhone(tx, { identity: { ...refused, revoked: true }, forgotten: others })
      await dropFormer(tx)
      dropAllCardDrafts()
    } else if (!isRevoked) {
      // A server that lacks the device lacks all that it ever sent.
      const { token: _, ...described } = refused
      await changePhone(tx, { forgotten: [...others, described] })
      await resendAcknowledged(tx, deviceId)
      await adoptForgotten(tx)
    }
  })
}

/** An earlier identity's token is given up only on the word of a server that knows the present one. */
async function isKnownToServer(identity: Identity | undefined): Promise<boolean> {
  if (!identity || identity.revoked) return true
  return request({ path: '/device', token: identity.token }, v.object({ id: v.literal(identity.id) })).then(
    () => true,
    () => false,
  )
}

/** The server has accepted this token, so a time on the wrong data signs nobody out for good. */
export async function markAccepted(tx: Writing, identity: Identity): Promise<void> {
  const { forgotten = [] } = await phoneIn(tx)
  await changePhone(tx, {
    forgotten: forgotten.filter(({ id }) => id !== identity.id),
    ...(identity.revoked && { identity: { ...identity, revoked: false } }),
  })
}

/** Not before the present identity's first sync, which shows whether the server still has what earlier ones sent. */
export function forgetFormer(): Promise<void> {
  return write(['meta', 'outbox', 'pictures'], async tx => {
    if ((await phoneIn(tx)).fairTag) await dropFormer(tx)
  })
}

async function become(tx: Writing, next: Identity): Promise<void> {
  const { identity, former = [] } = await phoneIn(tx)
  const earlier = [...former, ...(identity && !identity.revoked ? [identity] : [])].filter(({ id }) => id !== next.id)
  await forgetEvent(tx)
  await changePhone(tx, { identity: next, former: earlier })
  await adoptForgotten(tx)
  dropAllCardDrafts()
}

async function forgetEvent(tx: Writing): Promise<void> {
  await Promise.all(EVENT_STORES.map(store => tx.objectStore(store).clear()))
  await changePhone(tx, { fair: undefined, fairTag: undefined, roster: undefined })
}
