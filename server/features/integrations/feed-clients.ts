import { randomUUID } from 'node:crypto'
import type { FeedClient, FeedDevice } from '#shared/api/integrations'
import { listStaffDevices } from '#server/features/pairing/devices'
import { inEvent } from '#server/platform/db/in-event'
import type { Db } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { createLeases } from './leases'
import { asFeedDevice, countBacklog } from './messages'

const MAX_CLIENTS = 100

/** One lease for each open connection, keyed by `keyOf`. */
export const feedLeases = createLeases('feed')
export const keyOf = (eventId: string, clientId: string) => `${eventId} ${clientId}`

export interface FeedOptions {
  eventId: string
  /** Without one, no cursor is stored. */
  clientId: string | undefined
  dropsQueue: boolean
  after: number | undefined
  wantsChanges: boolean
  isBinary: boolean
}

/** Returns the cursor to send from. A new client starts at the present, as with barcode-server. */
export function registerClient(db: Db, { eventId, clientId, dropsQueue, after }: FeedOptions): Promise<number> {
  return inEvent(db, eventId, async ({ trx, event }) => {
    const clients = await selectClients(trx, eventId).execute()
    const known = clients.find(client => client.clientId === clientId)
    const cursor = Math.min(after ?? (known && !dropsQueue ? known.cursor : Infinity), event.counter)
    if (!clientId) return cursor
    if (!known && clients.length >= MAX_CLIENTS) throw refusal('bad_input.too_many_feed_clients', { max: MAX_CLIENTS })
    const position = { cursor, connectedAt: Date.now() }
    await trx
      .insertInto('feedClients')
      .values({ id: randomUUID(), eventId, clientId, ...position })
      .onConflict(conflict => conflict.columns(['eventId', 'clientId']).doUpdateSet(position))
      .execute()
    return cursor
  })
}

export async function saveCursor(db: Db, { eventId, clientId }: FeedOptions, cursor: number): Promise<void> {
  if (clientId)
    await db.updateTable('feedClients').set({ cursor }).where('eventId', '=', eventId).where('clientId', '=', clientId).execute()
}

function selectClients(db: Db, eventId: string) {
  return db.selectFrom('feedClients').selectAll().where('eventId', '=', eventId).orderBy('clientId')
}

export async function listFeedClients(db: Db, eventId: string): Promise<FeedClient[]> {
  const clients = []
  for (const row of await selectClients(db, eventId).execute()) {
    const { id, clientId } = row
    const [connected, connectedAt] = [await feedLeases.has(keyOf(eventId, clientId)), new Date(row.connectedAt).toISOString()]
    clients.push({ id, clientId, connected, connectedAt, backlog: await countBacklog(db, row) })
  }
  return clients
}

export async function forgetFeedClient(db: Db, eventId: string, id: string): Promise<void> {
  const row = await selectClients(db, eventId).where('id', '=', id).executeTakeFirst()
  if (!row) throw refusal('not_found.feed_client')
  await feedLeases.takeOver(keyOf(eventId, row.clientId), 'forgotten', () =>
    db.deleteFrom('feedClients').where('id', '=', id).execute(),
  )
}

export async function listFeedDevices(db: Db, eventId: string): Promise<FeedDevice[]> {
  return (await listStaffDevices(db, eventId)).filter(({ revoked }) => !revoked).map(({ id, name }) => asFeedDevice(id, name))
}
