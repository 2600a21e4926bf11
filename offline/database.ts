import type { DBSchema } from 'idb'
import type { RosterGuest } from '#shared/admission/model'
import type { PairedDevice } from '#shared/api/pairing'
import type { LeadEntry } from '#shared/leads/model'
import type { Item } from '#shared/sync/items'
import type { SeatCounts, Identity as SyncIdentity, SyncState } from '#shared/sync/store'
import { openDatabase, type Transaction } from './connection'

// What a phone stores. Later releases must open all of it: add fields, and never change or remove one.

/** A phone always knows its grant. */
export type Identity = PairedDevice & Pick<SyncIdentity, 'revoked' | 'deleted'>

export interface Phone extends SyncState {
  identity?: Identity
  /** The organiser who is trying another role in the demo fair. */
  parked?: Identity
}

export interface StoredGuest extends RosterGuest {
  folded: string[]
  words: string[]
}

/** One guest's seals: the box at each place opens with the code that gives the id at that place. */
interface StoredSeals {
  guest: number
  ids: string[]
  boxes: string[]
}

interface Schema extends DBSchema {
  meta: { key: 'phone' | 'seats'; value: Phone | SeatCounts }
  outbox: { key: number; value: Item; indexes: { id: string; state: Item['state']; guestId: string } }
  roster: { key: string; value: StoredGuest; indexes: { folded: string; words: string } }
  sealed: { key: number; value: StoredSeals; indexes: { ids: string } }
  entries: { key: string; value: LeadEntry }
  // Bytes, because Safari loses Blobs.
  pictures: { key: string; value: ArrayBuffer }
}

/** What a phone holds of its event, and can fetch again. */
export const EVENT_STORES = ['roster', 'sealed', 'entries'] as const

export type StoreName = 'meta' | 'outbox' | 'pictures' | (typeof EVENT_STORES)[number]
type Reading = Transaction<Schema, 'readonly'>
export type Writing = Transaction<Schema, 'readwrite'>

// A released step is never edited: add the next one.
const transact = openDatabase<Schema>('foyer', 1, (db, fromVersion) => {
  if (fromVersion < 1) {
    db.createObjectStore('meta')
    const outbox = db.createObjectStore('outbox', { keyPath: 'seq', autoIncrement: true })
    outbox.createIndex('id', 'id', { unique: true })
    outbox.createIndex('state', 'state')
    outbox.createIndex('guestId', 'guestId')
    const roster = db.createObjectStore('roster', { keyPath: 'id' })
    roster.createIndex('folded', 'folded', { multiEntry: true })
    roster.createIndex('words', 'words', { multiEntry: true })
    db.createObjectStore('sealed', { keyPath: 'guest' }).createIndex('ids', 'ids', { multiEntry: true })
    db.createObjectStore('entries', { keyPath: 'id' })
    db.createObjectStore('pictures')
  }
})

const CHANNEL = 'foyer-storage'
let announcer: BroadcastChannel | undefined

/** Hears of every write, by any page or the service worker. */
export function onChange(listener: () => void): void {
  new BroadcastChannel(CHANNEL).addEventListener('message', listener)
}

export function read<T>(stores: readonly StoreName[], work: (tx: Reading) => Promise<T>): Promise<T> {
  return transact(stores, 'readonly', work)
}

/** All of `work` or none of it. With `strict` durability it is on disk when this returns. */
export async function write<T>(
  stores: readonly StoreName[],
  work: (tx: Writing) => Promise<T>,
  durability: IDBTransactionDurability = 'strict',
): Promise<T> {
  const result = await transact(stores, 'readwrite', work, durability)
  ;(announcer ??= new BroadcastChannel(CHANNEL)).postMessage(null)
  return result
}

export async function loadPhone(): Promise<Phone> {
  return read(['meta'], phoneIn)
}

export const loadSeats = () => read(['meta'], seatsIn)

export const phoneIn = async (tx: Reading | Writing) => ((await tx.objectStore('meta').get('phone')) ?? {}) as Phone
export const seatsIn = (tx: Reading | Writing) => tx.objectStore('meta').get('seats') as Promise<SeatCounts | undefined>

/** A random UUID. `crypto.randomUUID` is missing on plain HTTP, where typed codes must still work. */
export function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16)).map((byte, index) => {
    if (index === 6) return (byte & 0x0f) | 0x40
    return index === 8 ? (byte & 0x3f) | 0x80 : byte
  })
  return Array.from(bytes, byte => byte.toString(16).padStart(2, '0'))
    .join('')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}
