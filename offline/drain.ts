import { Receipts, type Receipt } from '#shared/api/replies'
import { deliver, SCANS_PER_BATCH, type Batch } from '#shared/device/deliver'
import { continues, isForgotten } from './earlier'
import { forgetFormer, markRefused } from './identity'
import { loadPhone } from './meta'
import { acknowledge, itemsIn, pictureOf, unsentSlices } from './outbox'
import { exclusively } from './page-lifecycle'
import { ITEM_VERSION, type Item } from './records'
import { request, RequestFailure, type Call } from './request'

export const SYNC_TAG = 'foyer-outbox'

const BATCH_SIZES = { scan: SCANS_PER_BATCH, note: 10, contact: 1, choice: 1, picture: 1 }
// An upload is silent until it is done.
const PICTURE_PATIENCE_MS = 120_000

/**
 * Sends all that can be sent, each item as the identity that made it. Resolves to whether none of that is left.
 * Pictures have a lane of their own, so that a slow one holds up no scan.
 */
export function drain(lane: 'words' | 'pictures'): Promise<boolean> {
  return exclusively(lane, async () => {
    const phone = await loadPhone()
    const { identity, former = [] } = phone
    // A pull finds out when the server knows this device again.
    const present = identity && !identity.revoked && !isForgotten(phone) ? [identity] : []
    const tokens = new Map([...former, ...present].map(({ id, token }) => [id, token]))
    const isSendable = ({ version, deviceId, kind }: Item) =>
      version === ITEM_VERSION && (kind === 'picture') === (lane === 'pictures') && (!deviceId || tokens.has(deviceId))

    for await (const slice of unsentSlices(BATCH_SIZES.scan)) {
      for (const batch of inBatches(slice.filter(isSendable))) {
        const { deviceId } = batch[0]
        try {
          if (isSendable(batch[0])) await send(batch, deviceId ? tokens.get(deviceId) : undefined)
        } catch (error) {
          if (!(error instanceof RequestFailure)) throw error
          if (error.kind === 'unreachable') return false
          if (error.kind === 'unauthorised' && deviceId && tokens.delete(deviceId)) await markRefused(deviceId, error.code)
        }
      }
    }
    if (former.some(earlier => !continues(identity, earlier))) await forgetFormer()
    return !(await itemsIn('unsent')).some(isSendable)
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

function send(batch: Batch, token: string | undefined): Promise<void> {
  return deliver(batch, items => post(items, token), acknowledge)
}

async function post(batch: Batch, token: string | undefined): Promise<Receipt[]> {
  const { resends } = await loadPhone()
  const { results } = await request({ ...(await callFor(batch)), token }, Receipts)
  // If the phone has learnt of a restore meanwhile, these receipts may be from the server as it was before.
  return (await loadPhone()).resends === resends ? results : []
}

async function callFor(batch: Batch): Promise<Call> {
  const [first] = batch
  const bodies = batch.map(({ body }) => body)
  switch (first.kind) {
    case 'scan':
      return { path: '/scans', body: { scans: bodies } }
    case 'note':
      return { path: '/notes', body: { notes: bodies } }
    case 'contact':
      return { path: `/stands/${encodeURIComponent(first.exhibitorId)}/contacts`, body: first.body }
    case 'choice':
      return { path: '/choices', body: first.body }
    case 'picture':
      return { method: 'PUT', path: `/pictures/${first.id}`, body: await pictureOf(first.id), patienceMs: PICTURE_PATIENCE_MS }
  }
}
