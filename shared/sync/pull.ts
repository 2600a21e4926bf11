import { RequestFailure } from '../api/client'
import { SYNC_VERSION, type SyncReply } from '../api/sync'
import {
  adoptForgotten,
  chooseEvent,
  dropDeletedEvents,
  dropFormer,
  EVERYTHING,
  isForgotten,
  markAccepted,
  noteRefusal,
} from './identities'
import { expectSeats } from './seats'
import { hasOfflineData, resendAcknowledged, type Device, type Identity, type SyncState, type SyncTransaction } from './store'

// The server's clock is known to within half a round trip, so a slow one is no measurement.
const MEASURING_TRIP_MS = 2000
const CLOCK_PRECISION_MS = 250

type Progress = 'more' | 'done'

/** Brings the event, the roster and the clock up to date. Each page is stored as it comes, so a cut costs one page. */
export async function pull(device: Device): Promise<void> {
  while ((await pullOnce(device, await device.store.load())) === 'more');
}

async function pullOnce(device: Device, held: SyncState): Promise<Progress> {
  const { identity } = held
  if (!identity) return 'done'
  try {
    if (!identity.role) return await learnGrant(device, identity)
    return await (identity.eventId
      ? pullPage(device, held, identity, identity.eventId)
      : chooseNewestEvent(device, held, identity))
  } catch (error) {
    if (!(error instanceof RequestFailure)) throw error
    await noteRefusal(device, identity, error)
    if (error.code !== 'not_found' || identity.role !== 'organiser' || !identity.eventId) return 'done'
    await chooseEvent(device, null)
    return 'more'
  }
}

/** Completes an identity whose token was given with no network, and hands it the scans made since. */
async function learnGrant({ store, clientOf }: Device, identity: Identity): Promise<Progress> {
  const found = await clientOf(identity)('GET /device', { token: identity.token })
  await store.write(['state', 'outbox'], async tx => {
    const own = (await tx.items()).filter(({ deviceId }) => deviceId === identity.id)
    await tx.put(own.map(item => ({ ...item, deviceId: found.id })))
    await markAccepted(tx, identity)
    await tx.update({ identity: { ...identity, ...found, revoked: false } })
  })
  return 'more'
}

async function chooseNewestEvent(device: Device, held: SyncState, identity: Identity): Promise<Progress> {
  const { items } = await device.clientOf(identity)('GET /events', { query: { limit: 1 }, token: identity.token })
  if (!items[0]) await dropDeletedEvents(device, identity)
  if (isForgotten(held)) await reconcile(device, identity, held.epoch)
  if (!items[0]) return 'done'
  if (!(await device.store.load()).identity?.eventId) await chooseEvent(device, items[0].id)
  return 'more'
}

async function pullPage(device: Device, held: SyncState, identity: Identity, event: string): Promise<Progress> {
  const { store, clientOf, aroundPage } = device
  const query = {
    cursor: held.roster?.cursor ?? '',
    fairTag: held.fairTag ?? '',
    unsent: await store.countUnsent(),
    ready: hasOfflineData(held) && (device.isAppStored?.() ?? true) ? 'true' : 'false',
    version: SYNC_VERSION,
  } as const
  const seatsIn = await expectSeats(store)
  const askedAt = Date.now()
  const reply = await clientOf(identity)('GET /events/:event/sync', { params: { event }, query, token: identity.token })
  const changes = changesIn(reply, held, askedAt)
  if (reply.epoch !== held.epoch || !held.fairTag || isForgotten(held)) await reconcile(device, identity, reply.epoch)
  if (identity.revoked) return 'more'
  // An organiser's `fairTag` changes with every deletion.
  if (reply.fair) await dropDeletedEvents(device, identity)
  const storeSeats = seatsIn(reply)
  if (Object.keys(changes).length === 0 && !storeSeats) return 'done'

  const page = reply.roster ?? reply.stand
  async function apply(tx: SyncTransaction): Promise<Progress> {
    // The device may have been paired anew, revoked or set to another event while the reply was under way.
    const now = await tx.state()
    if (JSON.stringify([now.identity, now.fairTag]) !== JSON.stringify([identity, held.fairTag])) return 'more'
    await tx.applyPages(reply)
    await storeSeats?.(tx)
    // An erased guest's code leaves the device too, once the server has their scans.
    const erased = await Promise.all(reply.roster?.deleted.map(guestId => tx.items({ guestId })) ?? [])
    await tx.remove(erased.flat().filter(({ state }) => state === 'sent'))
    if (page?.reset) await resendAcknowledged(tx)
    await tx.update(changes)
    return page?.remaining ? 'more' : 'done'
  }
  // The outbox is left out where it can be, so that storing a long page holds up no scan.
  const storePage = () => store.write(page?.reset || page?.deleted.length ? EVERYTHING : ['state', 'event'], apply, 'relaxed')
  return aroundPage ? aroundPage(held, reply, storePage) : storePage()
}

/** At an identity's first sync of an event, and whenever the server has been restored. */
function reconcile({ store }: Device, asker: Identity, epoch: string | undefined): Promise<void> {
  return store.write(['state', 'outbox'], async tx => {
    const { identity, epoch: heldEpoch, roster } = await tx.state()
    if (identity?.id !== asker.id) return
    await markAccepted(tx, identity)
    await tx.update({ epoch })
    // Without a stored epoch or cursor we cannot detect a restore, so resend everything.
    if (heldEpoch ? heldEpoch !== epoch : !roster) await resendAcknowledged(tx)
    await adoptForgotten(tx)
    await dropFormer(tx)
  })
}

/** What a reply that has just arrived changes in what is held. */
function changesIn({ serverTime, fair, fairTag, ...pages }: SyncReply, held: SyncState, askedAt: number): SyncState {
  const changes: SyncState = fair ? { fair, fairTag } : {}
  const trip = Date.now() - askedAt
  const clockOffset = Math.round(serverTime - askedAt - trip / 2)
  const hasDrifted = trip < MEASURING_TRIP_MS && Math.abs(clockOffset - (held.clockOffset ?? 0)) > CLOCK_PRECISION_MS + trip / 2
  if (hasDrifted || (held.clockOffset === undefined && Math.abs(clockOffset) > CLOCK_PRECISION_MS + trip))
    changes.clockOffset = clockOffset
  const roster = pages.roster ?? pages.stand
  if (roster && (roster.cursor !== held.roster?.cursor || roster.remaining !== held.roster.remaining)) {
    const complete = roster.remaining === 0 || (held.roster?.complete === true && !roster.reset && !pages.stand?.isResealed)
    changes.roster = { cursor: roster.cursor, remaining: roster.remaining, complete }
  }
  return changes
}
