import { answered, queuedAgain, type Item, type Receipts } from '#shared/device/items'
import { read, write, type Writing } from './database'
import { changePhone, phoneIn } from './meta'

export { newItem } from '#shared/device/items'

// The invariant: an item stays `unsent` until a valid reply names its id. Nothing expires, and only a person deletes one.

/** Stores the item, in place of an earlier form of it. The screen may confirm once this has returned. */
export function commit(item: Item): Promise<void> {
  return write(['outbox'], tx => putItem(tx, item))
}

async function putItem(tx: Writing, item: Item): Promise<void> {
  const seq = await tx.objectStore('outbox').index('id').getKey(item.id)
  await tx.objectStore('outbox').put(seq === undefined ? item : { ...item, seq })
}

/** Stores a note and the picture that it names: both or neither. */
export function commitWithPicture(note: Item, picture: Item, bytes: ArrayBuffer): Promise<void> {
  return write(['outbox', 'pictures'], async tx => {
    await Promise.all([putItem(tx, note), putItem(tx, picture), tx.objectStore('pictures').put(bytes, picture.id)])
  })
}

export async function pictureOf(id: string): Promise<Blob | undefined> {
  const bytes = await read(['pictures'], tx => tx.objectStore('pictures').get(id))
  return bytes && new Blob([bytes])
}

/** Marks the items that `receipts` names. Losing this write only means sending them again. */
export function acknowledge(sent: Item[], receipts: Receipts): Promise<void> {
  return write(
    ['outbox'],
    async tx => {
      const outbox = tx.objectStore('outbox')
      await Promise.all(
        sent.map(async item => {
          const marked = answered(await outbox.index('id').get(item.id), item, receipts)
          if (marked) await outbox.put(marked)
        }),
      )
    },
    'relaxed',
  )
}

export function itemsIn(state: Item['state']): Promise<Item[]> {
  return read(['outbox'], tx => tx.objectStore('outbox').index('state').getAll(state))
}

/** A slice at a time, so that a long day offline does not load the whole outbox on every try. */
export async function* unsentSlices(size: number): AsyncGenerator<Item[]> {
  const keys = await read(['outbox'], tx => tx.objectStore('outbox').index('state').getAllKeys('unsent'))
  for (let start = 0; start < keys.length; start += size) {
    const items = await read(['outbox'], tx =>
      Promise.all(keys.slice(start, start + size).map(key => tx.objectStore('outbox').get(key))),
    )
    yield items.flatMap(item => (item?.state === 'unsent' ? [item] : []))
  }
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
  return commit({ ...item, state: 'unsent', answer: undefined, reason: undefined })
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

/** An erased guest's code leaves the phone too, once the server has their scans. */
export async function forgetSentOf(tx: Writing, guestIds: string[]): Promise<void> {
  const outbox = tx.objectStore('outbox')
  const items = (await Promise.all(guestIds.map(id => outbox.index('guestId').getAll(id)))).flat()
  await removeItems(
    tx,
    items.filter(({ state }) => state === 'sent'),
  )
}

/** Queues again what a restored server may have forgotten: of one identity, or of all. */
export async function resendAcknowledged(tx: Writing, deviceId?: string): Promise<void> {
  const outbox = tx.objectStore('outbox')
  const items = (await outbox.index('state').getAll('sent')).filter(item => !deviceId || item.deviceId === deviceId)
  await Promise.all(items.map(item => outbox.put(queuedAgain(item))))
  await changePhone(tx, { resends: ((await phoneIn(tx)).resends ?? 0) + 1 })
}
