import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb'
import type { LeadEntry } from '#shared/leads/model'
import { announceChange } from './changes'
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
export type Writing = IDBPTransaction<Schema, Store[], 'readwrite'>

/** Nothing was stored. Whoever catches this must not confirm. */
export class StorageFailure extends Error {
  constructor(cause: unknown) {
    const isFull = cause instanceof Error && cause.name === 'QuotaExceededError'
    super(
      isFull
        ? "This phone's storage is full. Free some space and try again."
        : "This phone's storage does not answer. Close Foyer, open it again and retry.",
      { cause },
    )
  }
}

let connection: Promise<IDBPDatabase<Schema>> | undefined

function connect(): Promise<IDBPDatabase<Schema>> {
  return (connection ??= openDB<Schema>('foyer', 1, {
    // A released step is never edited: add the next one.
    upgrade(db, fromVersion) {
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
    },
    blocking: disconnect,
    terminated: disconnect,
  }))
}

function disconnect(): void {
  connection?.then(
    db => db.close(),
    () => undefined,
  )
  connection = undefined
}

/** iOS drops the connection while the app sleeps, so a failure gets one more try on a new one. */
export async function read<T>(work: (db: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  try {
    return await work(await connect())
  } catch {
    disconnect()
  }
  try {
    return await work(await connect())
  } catch (error) {
    disconnect()
    throw new StorageFailure(error)
  }
}

/** All of `work` or none of it. With `strict` durability it is on disk when this returns. */
export async function write<T>(
  stores: readonly Store[],
  work: (tx: Writing) => Promise<T>,
  durability: IDBTransactionDurability = 'strict',
): Promise<T> {
  const result = await read(async db => {
    const tx = db.transaction([...stores], 'readwrite', { durability })
    const working = work(tx).catch((error: unknown) => {
      if (!tx.error) tx.abort()
      throw error
    })
    const [value] = await Promise.all([working, tx.done])
    return value
  })
  announceChange()
  return result
}
