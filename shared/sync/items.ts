import type { Cause, Group } from '../admission/model'
import type { Choice } from '../api/consent'
import type { ContactForm, Note } from '../api/leads'
import type { Receipt } from '../api/replies'
import type { Scan } from '../api/scans'

// What the outbox of a phone or a station holds. Later releases must open all of it: add fields, and never change or remove one.

// The invariant: an item stays `unsent` until a valid reply names its id. Nothing expires, and only a person deletes one.

export const ITEM_VERSION = 1

export type Payload =
  | { kind: 'scan'; body: Scan }
  | { kind: 'note'; body: Note }
  | { kind: 'contact'; body: ContactForm; exhibitorId: string }
  | { kind: 'choice'; body: Choice }
  /** Its bytes are in a store of their own, so that reading the outbox does not load them. */
  | { kind: 'picture'; body: { id: string; writtenAt: string } }

export type Item = Payload & {
  /** The store's key, which gives the order of writing. */
  seq?: number
  version: typeof ITEM_VERSION
  id: string
  /** The identity that made it, and the only one that may send it. */
  deviceId: string | null
  /** Sent items are kept, for a door's history and for a server that was restored from a backup. */
  state: 'unsent' | 'rejected' | 'sent'
  guestId?: string
  /** The area or the session that a door's scan counts in. */
  areaId?: string
  /** Of the verdict that the door gave, for its list of recent scans. */
  cause?: Cause
  group?: Group
  /** The server's outcome, and its reason for a rejection. */
  answer?: string
  reason?: string
  code?: string
  params?: Receipt['params']
}

export type Receipts = (Receipt & Pick<Item, 'cause' | 'group'> & { guest?: { id: string } })[]

export function newItem(owner: { id: string } | undefined, payload: Payload, guestId?: string): Item {
  return { ...payload, version: ITEM_VERSION, id: payload.body.id, deviceId: owner?.id ?? null, state: 'unsent', guestId }
}

/** What `stored` becomes, if `receipts` names it and it is still as it was sent. */
export function answered(stored: Item | undefined, sent: Item, receipts: Receipts): Item | undefined {
  const receipt = receipts.find(({ id }) => id === sent.id)
  // A door may have attached `shown` while the item was under way. That still has to be sent.
  if (!receipt || !stored || JSON.stringify(stored.body) !== JSON.stringify(sent.body)) return undefined
  const state = receipt.outcome === 'rejected' ? 'rejected' : 'sent'
  const { outcome: answer, reason, code, params } = receipt
  const { cause, group } = stored.kind === 'scan' && stored.body.shown ? stored : receipt
  return { ...stored, state, answer, reason, code, params, cause, group, guestId: receipt.guest?.id ?? stored.guestId }
}

/** A sent item, for a server that may have forgotten it. A scan now reports the verdict that the door gave. */
export function queuedAgain(item: Item): Item {
  if (item.kind !== 'scan' || item.body.undoes) return { ...item, state: 'unsent' }
  return { ...item, state: 'unsent', body: { ...item.body, shown: item.body.shown ?? (item.answer as Scan['shown']) } }
}
