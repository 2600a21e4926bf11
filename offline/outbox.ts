import type { Item } from '#shared/sync/items'
import { read, write, type Writing } from './database'

/** Stores items, and the bytes of a picture among them: all or none. The screen may confirm once this has returned. */
export function commit(items: Item[], picture?: { id: string; bytes: ArrayBuffer }): Promise<void> {
  return write(['outbox', 'pictures'], async tx => {
    await Promise.all([putItems(tx, items), picture && tx.objectStore('pictures').put(picture.bytes, picture.id)])
  })
}

/** Each in place of an earlier form of it. */
export async function putItems(tx: Writing, items: Item[]): Promise<void> {
  const outbox = tx.objectStore('outbox')
  await Promise.all(
    items.map(async ({ seq: _, ...item }) => {
      const seq = await outbox.index('id').getKey(item.id)
      await outbox.put(seq === undefined ? item : { ...item, seq })
    }),
  )
}

export async function pictureOf(id: string): Promise<Blob | undefined> {
  const bytes = await read(['pictures'], tx => tx.objectStore('pictures').get(id))
  return bytes && new Blob([bytes])
}

export function itemsIn(state: Item['state']): Promise<Item[]> {
  return read(['outbox'], tx => tx.objectStore('outbox').index('state').getAll(state))
}

export function itemsOfGuest(guestId: string): Promise<Item[]> {
  return read(['outbox'], tx => tx.objectStore('outbox').index('guestId').getAll(guestId))
}

/** The newest first. */
export function latestItems(limit: number): Promise<Item[]> {
  return read(['outbox'], async tx => {
    const items: Item[] = []
    let cursor = await tx.objectStore('outbox').openCursor(null, 'prev')
    for (; cursor && items.length < limit; cursor = await cursor.continue()) items.push(cursor.value)
    return items
  })
}

export function countItems(): Promise<{ unsent: number; rejected: number }> {
  return read(['outbox'], async tx => {
    const states = tx.objectStore('outbox').index('state')
    const [unsent, rejected] = await Promise.all([states.count('unsent'), states.count('rejected')])
    return { unsent, rejected }
  })
}

export function retry(item: Item): Promise<void> {
  return commit([{ ...item, state: 'unsent', answer: undefined, reason: undefined, code: undefined, params: undefined }])
}

export function discard(items: Item[]): Promise<void> {
  return write(['outbox', 'pictures'], tx => removeItems(tx, items))
}

export async function removeItems(tx: Writing, items: Item[]): Promise<void> {
  await Promise.all(
    items.flatMap(({ seq, id }) =>
      seq === undefined ? [] : [tx.objectStore('outbox').delete(seq), tx.objectStore('pictures').delete(id)],
    ),
  )
}
