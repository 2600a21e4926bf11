import type { Client, RequestFailure } from '../api/client'
import type { Grant, Restrictions } from '../api/pairing'
import type { Fair, SyncReply } from '../api/sync'
import { keepsDoor } from '../roles'
import { answered, queuedAgain, type Item, type Receipts } from './items'

// What the engine needs of a phone or a station. Later releases must open all that is stored: add fields, and never change or remove one.

/** A station that was given its token offline has no grant yet. An organiser's `eventId` is the event that it scans for. */
export interface Identity extends Partial<Grant>, Restrictions {
  id: string
  token: string
  name?: string
  revoked?: boolean
  /** Revoked because its event was deleted. */
  deleted?: boolean
  /** A station's. A phone knows one server. */
  server?: string
}

export interface SyncState {
  identity?: Identity
  /** Former identities, each kept until the items that it made are sent, or for as long as the device does the same job. */
  former?: Identity[]
  /** Identities, the present one perhaps among them, that the server does not know: it was restored, or runs on other data. */
  forgotten?: Omit<Identity, 'token'>[]
  fair?: Fair
  fairTag?: string
  roster?: { cursor: string; complete: boolean; remaining: number }
  /** The server's clock minus this device's, in milliseconds. */
  clockOffset?: number
  /** The server's epoch at the last sync. Unlike the cursor, it outlasts a change of event or identity. */
  epoch?: string
  /** How often the sent items were queued again. */
  resends?: number
  /** Lets this device, and no other, use an invite again after a lost reply. */
  nonce?: string
}

/** Stored apart from the state, since each scan in a room changes it. */
export interface SeatCounts {
  day: string
  /** By area, as the server last said. */
  taken: Record<string, number>
  /** By scan and area, what this device has changed that `taken` does not hold yet. */
  own: Record<string, Record<string, number>>
  /** How often an answer to a scan has corrected `taken`. */
  answers: number
}

/** Await nothing else while one is open: IndexedDB would end it early. */
export interface SyncTransaction {
  state(): Promise<SyncState>
  update(changes: SyncState): Promise<void>
  seats(): Promise<SeatCounts | undefined>
  putSeats(counts: SeatCounts): Promise<void>
  /** In the order of writing. */
  items(where?: { id: string } | { state: Item['state'] } | { guestId: string }): Promise<Item[]>
  /** Each replaces the stored item with its id. */
  put(items: Item[]): Promise<void>
  remove(items: Item[]): Promise<void>
  applyPages(pages: Pick<SyncReply, 'roster' | 'stand'>): Promise<void>
  /** Removes what can be fetched again: guests, seats, seals and leads. */
  clearEvent(): Promise<void>
  /** Removes what the last holder left half written. */
  clearDrafts(): void
}

/** What a transaction may touch, so that it holds up nothing else. */
export type Scope = 'state' | 'outbox' | 'event'

export interface SyncStore {
  load(): Promise<SyncState>
  loadSeats(): Promise<SeatCounts | undefined>
  /** All of `work` or none of it. Unless `relaxed`, it is on disk when this returns. */
  write<T>(scopes: Scope[], work: (tx: SyncTransaction) => Promise<T>, durability?: 'relaxed'): Promise<T>
  countUnsent(): Promise<number>
  /** A slice at a time, so that a long day offline does not load the whole outbox on every try. */
  unsentSlices(size: number): AsyncIterable<Item[]> | Iterable<Item[]>
  /** Removes what deleted records have left in the store's files, where the store can. */
  clearTraces?(): Promise<void>
  pictureOf?(id: string): Promise<Blob | undefined>
}

/** A phone or a station. It must run one `pull`, and one `drain` of each lane, at a time. */
export interface Device {
  store: SyncStore
  /** Without an identity, the present one's. */
  clientOf(identity?: Pick<Identity, 'server'>): Client
  /** Whether the app itself would start with no network. A station's always does. */
  isAppStored?(): boolean
  onRefused?(identity: Identity, failure: RequestFailure): void
  onReceipts?(receipts: Receipts): void
  /** Runs `storePage`, and whatever else the page calls for. */
  aroundPage?<T>(state: SyncState, reply: SyncReply, storePage: () => Promise<T>): Promise<T>
}

/** Whether the device holds what its role needs with no network: the event, and at a door or a stand the whole roster. */
export function hasOfflineData({ identity, fair, roster }: SyncState): boolean {
  const needsRoster = keepsDoor(identity?.role) || Boolean(identity?.exhibitorId)
  return !identity?.eventId || (fair !== undefined && (!needsRoster || roster?.complete === true))
}

/** The time by the server's clock, as far as this device knows it. */
export function serverNow({ clockOffset = 0 }: Pick<SyncState, 'clockOffset'>): number {
  return Date.now() + clockOffset
}

/** Stores the item, in place of an earlier form of it. The screen may confirm once this has returned. */
export function commit(store: SyncStore, item: Item): Promise<void> {
  return store.write(['outbox'], tx => tx.put([item]))
}

/** Marks the items that `receipts` names. Losing this write only means sending them again. */
export function acknowledge(store: SyncStore, sent: Item[], receipts: Receipts): Promise<void> {
  async function mark(tx: SyncTransaction): Promise<void> {
    const marked = await Promise.all(sent.map(async item => answered((await tx.items({ id: item.id }))[0], item, receipts)))
    await tx.put(marked.filter(item => item !== undefined))
  }
  return store.write(['outbox'], mark, 'relaxed')
}

/** Queues again what a restored server may have forgotten: of one identity, or of all. */
export async function resendAcknowledged(tx: SyncTransaction, deviceId?: string): Promise<void> {
  const items = (await tx.items({ state: 'sent' })).filter(item => !deviceId || item.deviceId === deviceId)
  await tx.put(items.map(queuedAgain))
  await tx.update({ resends: ((await tx.state()).resends ?? 0) + 1 })
}
