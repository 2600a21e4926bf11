import { createClient } from '#shared/api/client'
import { SYNC_VERSION } from '#shared/api/sync'
import * as identities from '#shared/sync/identities'
import { pull as pullChanges } from '#shared/sync/pull'
import { drain as drainLane, type Lane } from '#shared/sync/send'
import type { Device } from '#shared/sync/store'
import { loadPhone, newId, type Phone } from './database'
import { sweepingDrafts } from './local-storage'
import { exclusively } from './page-lifecycle'
import { retryEarlyNotes } from './stand'
import { store } from './store'

// The sync engine, as a phone runs it.

export const SYNC_TAG = 'foyer-outbox'

/** Sends no token unless it is given one. */
export const api = createClient('', () => navigator.onLine)

export const device: Device = {
  store,
  clientOf: () => api,
  // Only a page knows, and puts its own answer here.
  isAppStored: () => false,
  // A page that starts afresh removes everything, and so says nothing of who was erased.
  aroundPage: (state, { stand }, storePage) =>
    stand && !stand.reset && !stand.isResealed ? sweepingDrafts(state as Phone, storePage) : storePage(),
}

export const drain = (lane: Lane) => exclusively(lane, () => drainLane(device, lane))

export function pull(): Promise<void> {
  return exclusively('pull', async () => {
    await pullChanges(device)
    await retryEarlyNotes()
  })
}

export const chooseEvent = (eventId: string | null) => identities.chooseEvent(device, eventId)

export async function previewInvite(invite: string) {
  return api('POST /invites/preview', { body: { invite, nonce: (await loadPhone()).nonce, version: SYNC_VERSION } })
}

/** With `park`, the present identity is kept to return to. */
export async function pair(invite: string, name: string, { park = false } = {}): Promise<void> {
  const nonce = await identities.pairingNonce(store, newId)
  const paired = await api('POST /devices', { body: { invite, name, nonce, version: SYNC_VERSION } })
  await store.write(identities.EVERYTHING, async tx => {
    const { identity } = (await tx.state()) as Phone
    // The same invite again gives the same device, whose roster is still good.
    if (identity?.id === paired.id && !identity.revoked) return
    await identities.become(tx, paired)
    await tx.update({ parked: park ? identity : undefined } as Phone)
  })
}

export function returnToParked(): Promise<void> {
  return store.write(identities.EVERYTHING, async tx => {
    const { parked } = (await tx.state()) as Phone
    if (parked) await identities.become(tx, parked)
    await tx.update({ parked: undefined } as Phone)
  })
}
