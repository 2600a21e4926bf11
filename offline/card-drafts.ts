import type { DBSchema } from 'idb'
import { openDatabase } from './connection'

// Pictures of cards whose leads are not saved yet, by the identity that took them. Bytes, because Safari stores no Blob in a private window.
interface Schema extends DBSchema {
  cards: { key: string; value: ArrayBuffer }
}

const NAME = 'foyer-card-drafts'
const transact = openDatabase<Schema>(NAME, 1, db => db.createObjectStore('cards'))

export function cardDraftOf(owner: string): Promise<ArrayBuffer | undefined> {
  return transact(['cards'], 'readonly', tx => tx.objectStore('cards').get(owner))
}

export async function keepCardDraft(owner: string, bytes: ArrayBuffer): Promise<void> {
  await transact(['cards'], 'readwrite', tx => tx.objectStore('cards').put(bytes, owner))
}

export function dropCardDraft(owner: string): Promise<void> {
  return transact(['cards'], 'readwrite', tx => tx.objectStore('cards').delete(owner))
}

/** A stranger's card must not stay on a phone that has changed hands. */
export function dropAllCardDrafts(): void {
  indexedDB.deleteDatabase(NAME)
}
