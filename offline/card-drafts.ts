import { openDB, type IDBPDatabase } from 'idb'

// Pictures of cards whose leads are not saved yet, by the identity that took them. Bytes, because Safari stores no Blob in a private window.
type Drafts = IDBPDatabase<{ cards: { key: string; value: ArrayBuffer } }>

const NAME = 'foyer-card-drafts'

export function cardDraftOf(owner: string): Promise<ArrayBuffer | undefined> {
  return inDrafts(drafts => drafts.get('cards', owner))
}

export async function keepCardDraft(owner: string, bytes: ArrayBuffer): Promise<void> {
  await inDrafts(drafts => drafts.put('cards', bytes, owner))
}

export function dropCardDraft(owner: string): Promise<void> {
  return inDrafts(drafts => drafts.delete('cards', owner))
}

/** A stranger's card must not stay on a phone that has changed hands. */
export function dropAllCardDrafts(): void {
  indexedDB.deleteDatabase(NAME)
}

async function inDrafts<T>(work: (drafts: Drafts) => Promise<T>): Promise<T> {
  const drafts: Drafts = await openDB(NAME, 1, { upgrade: db => db.createObjectStore('cards') })
  return work(drafts).finally(() => drafts.close())
}
