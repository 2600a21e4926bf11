import type { RosterGuest } from '#shared/admission/model'
import type { Choice } from '#shared/api/consent'
import type { ContactForm, Note } from '#shared/api/leads'
import type { PairedDevice } from '#shared/api/pairing'
import type { Scan } from '#shared/api/scans'
import type { Fair } from '#shared/api/sync'

// What a phone stores. Later releases must open all of it: add fields, and never change or remove one.

/** An organiser's `eventId` is the event that this phone scans for. */
export interface Identity extends PairedDevice {
  revoked?: boolean
}

export interface Meta {
  identity: Identity
  /** Earlier identities, each kept only until the items that it made are sent. */
  former: Identity[]
  /** The organiser who is trying another role in the demo fair. */
  parked: Identity
  fair: Fair
  fairTag: string
  roster: { cursor: string; complete: boolean; remaining: number }
  /** The server's clock minus this phone's, in milliseconds. */
  clockOffset: number
  /** Lets this phone, and no other, use an invite again after a lost reply. */
  nonce: string
}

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
  /** The server's outcome, and its reason for a rejection. */
  answer?: string
  reason?: string
}

export interface StoredGuest extends RosterGuest {
  folded: string[]
  words: string[]
}

/** One guest's seals: the box at each place opens with the code that gives the id at that place. */
export interface StoredSeals {
  guest: number
  ids: string[]
  boxes: string[]
}
