import type { Scope, SyncStore, SyncTransaction } from '#shared/sync/store'
import { dropAllCardDrafts } from './card-drafts'
import {
  EVENT_STORES,
  loadPhone,
  loadSeats,
  phoneIn,
  read,
  seatsIn,
  write,
  type Phone,
  type StoreName,
  type Writing,
} from './database'
import { countItems, pictureOf, putItems, removeItems } from './outbox'
import { applyRosterPage } from './roster'
import { applyStandPage } from './stand'

const STORES: Record<Scope, readonly StoreName[]> = { state: ['meta'], outbox: ['outbox', 'pictures'], event: EVENT_STORES }

/** IndexedDB, as the sync engine sees it. */
export const store: SyncStore = {
  load: loadPhone,
  loadSeats,
  write: (scopes, work, durability) =>
    write(
      scopes.flatMap(scope => STORES[scope]),
      tx => work(asSyncTransaction(tx)),
      durability,
    ),
  countUnsent: async () => (await countItems()).unsent,
  pictureOf,

  async *unsentSlices(size) {
    const keys = await read(['outbox'], tx => tx.objectStore('outbox').index('state').getAllKeys('unsent'))
    for (let start = 0; start < keys.length; start += size) {
      const slice = keys.slice(start, start + size)
      const items = await read(['outbox'], tx => Promise.all(slice.map(key => tx.objectStore('outbox').get(key))))
      yield items.flatMap(item => (item?.state === 'unsent' ? [item] : []))
    }
  },
}

function asSyncTransaction(tx: Writing): SyncTransaction {
  const state = () => phoneIn(tx)
  return {
    state,
    update: async changes => void (await tx.objectStore('meta').put({ ...(await state()), ...changes } as Phone, 'phone')),
    seats: () => seatsIn(tx),
    putSeats: async counts => void (await tx.objectStore('meta').put(counts, 'seats')),
    items(where) {
      const outbox = tx.objectStore('outbox')
      if (!where) return outbox.getAll()
      if ('id' in where) return outbox.index('id').getAll(where.id)
      return 'state' in where ? outbox.index('state').getAll(where.state) : outbox.index('guestId').getAll(where.guestId)
    },
    put: items => putItems(tx, items),
    remove: items => removeItems(tx, items),
    async applyPages({ roster, stand }) {
      if (roster) await applyRosterPage(tx, roster)
      if (stand) await applyStandPage(tx, stand)
    },
    async clearEvent() {
      await Promise.all([tx.objectStore('meta').delete('seats'), ...EVENT_STORES.map(name => tx.objectStore(name).clear())])
    },
    clearDrafts: dropAllCardDrafts,
  }
}
