import { RequestFailure, type Client } from '../api/client'
import { continues, dropFormer, isForgotten, noteRefusal } from './identities'
import { ITEM_VERSION, type Item, type Receipts } from './items'
import { acknowledge, type Device, type Identity, type SyncStore } from './store'

// Small enough to get through a bad network before the request times out.
export const SCANS_PER_BATCH = 100
const BATCH_SIZES = { scan: SCANS_PER_BATCH, note: 10, contact: 1, choice: 1, picture: 1 }
// An upload is silent until it is done.
const PICTURE_TIMEOUT_MS = 120_000

/** Lanes are sent side by side, so that neither a slow picture nor a station's former server holds up a scan. */
export type Lane = 'items' | 'pictures' | 'other-servers'

type Batch = [Item, ...Item[]]

/** Sends all that can be sent, each item as the identity that made it. Resolves to whether none of that is left. */
export async function drain(device: Device, lane: Lane): Promise<boolean> {
  const { store } = device
  const held = await store.load()
  const { identity, former = [] } = held
  // A pull finds out when the server knows this device again.
  const present = identity && !identity.revoked && !isForgotten(held) ? [identity] : []
  const senders = new Map([...former, ...present].map(sender => [sender.id, sender]))

  function isSendable(item: Item): boolean {
    const sender = senders.get(item.deviceId ?? '')
    if (item.version !== ITEM_VERSION || (item.deviceId && !sender)) return false
    // A station's scan waits until the station has learnt its event.
    if (item.kind === 'scan' && sender === identity && !(item.body.eventId ?? sender?.eventId)) return false
    return (
      lane === (sender && sender.server !== identity?.server ? 'other-servers' : item.kind === 'picture' ? 'pictures' : 'items')
    )
  }

  for await (const slice of store.unsentSlices(SCANS_PER_BATCH)) {
    for (const batch of inBatches(slice.filter(isSendable))) {
      const sender = senders.get(batch[0].deviceId ?? '')
      try {
        if (isSendable(batch[0])) await deliver(device, batch, sender)
      } catch (error) {
        if (!(error instanceof RequestFailure)) throw error
        if (error.kind === 'unreachable' && lane !== 'other-servers') return false
        if (sender && (error.kind === 'unreachable' || (await noteRefusal(device, sender, error)))) senders.delete(sender.id)
      }
    }
  }
  if (former.some(one => !continues(identity, one))) await forgetFormer(store)
  for await (const slice of store.unsentSlices(SCANS_PER_BATCH)) if (slice.some(isSendable)) return false
  return true
}

/** Not before the present identity's first sync, which shows whether the server still has what former ones sent. */
function forgetFormer(store: SyncStore): Promise<void> {
  return store.write(['state', 'outbox'], async tx => {
    if ((await tx.state()).fairTag) await dropFormer(tx)
  })
}

function inBatches(items: Item[]): Batch[] {
  const open = new Map<string, Batch>()
  const batches: Batch[] = []
  for (const item of items) {
    const key = `${item.deviceId} ${item.kind}`
    const batch = open.get(key)
    if (batch && batch.length < BATCH_SIZES[item.kind]) {
      batch.push(item)
      continue
    }
    const started: Batch = [item]
    open.set(key, started)
    batches.push(started)
  }
  return batches
}

/** Sends a batch and marks what the reply names. */
async function deliver(device: Device, batch: Batch, sender: Identity | undefined): Promise<void> {
  const { store } = device
  const { resends } = await store.load()
  let receipts: Receipts
  try {
    receipts = (await post(device.clientOf(sender), store, batch, sender)).results
  } catch (error) {
    if (!(error instanceof RequestFailure) || error.kind !== 'refused') throw error
    // One bad item must not hold up the rest: find it by sending them singly, and set it aside.
    if (batch.length > 1) {
      for (const item of batch) await deliver(device, [item], sender)
      return
    }
    receipts = [{ id: batch[0].id, outcome: 'rejected', reason: error.reason, code: error.code, params: error.params }]
  }
  // If the device has learnt of a restore meanwhile, these receipts may be from the server as it was before.
  if ((await store.load()).resends !== resends) return
  await acknowledge(store, batch, receipts)
  device.onReceipts?.(receipts)
}

async function post(api: Client, store: SyncStore, batch: Batch, sender: Identity | undefined): Promise<{ results: Receipts }> {
  const [first] = batch
  const token = sender?.token
  switch (first.kind) {
    case 'scan': {
      // An organiser's scan names its event, which a station may not have known at the time.
      const event = sender?.role === 'organiser' ? { eventId: sender.eventId } : {}
      const scans = batch.flatMap(item => (item.kind === 'scan' ? { ...event, ...item.body } : []))
      return api('POST /scans', { token, body: { scans } })
    }
    case 'note':
      return api('POST /notes', { token, body: { notes: batch.flatMap(item => (item.kind === 'note' ? item.body : [])) } })
    case 'contact':
      return api('POST /stands/:stand/contacts', { token, params: { stand: first.exhibitorId }, body: first.body })
    case 'choice':
      return api('POST /choices', { token, body: first.body })
    case 'picture': {
      const body = (await store.pictureOf?.(first.id)) ?? new Blob()
      return api('PUT /pictures/:picture', { token, params: { picture: first.id }, body, timeoutMs: PICTURE_TIMEOUT_MS })
    }
  }
}

/** Runs `work` one call at a time. Calls during a run share one more run after it, and resolve when that has ended. */
export function coalesce(work: () => Promise<unknown>): () => Promise<void> {
  let running: Promise<void> | undefined
  let next: Promise<void> | undefined
  function start(): Promise<void> {
    next = undefined
    return (running = work()
      .then(() => undefined)
      .finally(() => (running = undefined)))
  }
  return () => next ?? (running ? (next = running.then(start, start)) : start())
}
