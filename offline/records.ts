import type { RosterGuest } from '#shared/admission/model'
import type { PairedDevice } from '#shared/api/pairing'
import type { Synced } from '#shared/device/sync'

export { ITEM_VERSION, type Item, type Payload } from '#shared/device/items'

// What a phone stores. Later releases must open all of it: add fields, and never change or remove one.

/** An organiser's `eventId` is the event that this phone scans for. */
export interface Identity extends PairedDevice {
  revoked?: boolean
}

export interface Meta extends Synced {
  identity: Identity
  /** Earlier identities, each kept until the items that it made are sent, or for as long as the phone does the same job. */
  former: Identity[]
  /** Identities that the server no longer knows, because it was restored from a backup older than they are. */
  forgotten: Omit<Identity, 'token'>[]
  /** The server's epoch at the last sync. Unlike the cursor, it outlasts a change of event or identity. */
  epoch: string
  /** How often the sent items were queued again. */
  resends: number
  /** The organiser who is trying another role in the demo fair. */
  parked: Identity
  /** Lets this phone, and no other, use an invite again after a lost reply. */
  nonce: string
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
