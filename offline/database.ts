import type { DBSchema } from 'idb'
import type { LeadEntry } from '#shared/leads/model'
import { announceChange } from './changes'
import { openDatabase, type Transaction } from './connection'
import type { Item, Meta, StoredGuest, StoredSeals } from './records'

interface Schema extends DBSchema {
  meta: { key: 'phone'; value: Partial<Meta> }
  outbox: { key: number; value: Item; indexes: { id: string; state: Item['state']; guestId: string } }
  roster: { key: string; value: StoredGuest; indexes: { folded: string; words: string } }
  sealed: { key: number; value: StoredSeals; indexes: { ids: string } }
  entries: { key: string; value: LeadEntry }
  // Bytes, because Safari loses Blobs.
  pictures: { key: string; value: ArrayBuffer }
}

/** What a phone holds of its event, and can fetch again. */
export const EVENT_STORES = ['roster', 'sealed', 'entries'] as const
export const ALL_STORES = ['meta', 'outbox', 'pictures', ...EVENT_STORES] as const

type Store = (typeof ALL_STORES)[number]
export type Reading = Transaction<Schema, 'readonly'>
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

export function read<T>(stores: readonly Store[], work: (tx: Reading) => Promise<T>): Promise<T> {
  return transact(stores, 'readonly', work)
}

/** All of `work` or none of it. With `strict` durability it is on disk when this returns. */
export async function write<T>(
  stores: readonly Store[],
  work: (tx: Writing) => Promise<T>,
  durability: IDBTransactionDurability = 'strict',
): Promise<T> {
  const result = await transact(stores, 'readwrite', work, durability)
  announceChange()
  return result
}
