import { randomUUID } from 'node:crypto'
import { BROADCAST_LIMITS, type LinkedBroadcast, type ListedBroadcast, type NewBroadcast } from '#shared/api/broadcasts'
import { listenPath } from '#shared/broadcast/link'
import { isBroadcastCode, parseBroadcast } from '#shared/broadcast/parse'
import { inStandardForm } from '#shared/broadcast/write'
import { describeBroadcastFault } from '#shared/broadcast-text'
import { inEvent } from '#server/platform/db/in-event'
import type { Db } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'

/** A code with a fault is refused, not mended: without its wrong key, an encrypted broadcast would pass for an open one. */
function checked({ uri: given, hall, language }: NewBroadcast): Omit<ListedBroadcast, 'id'> {
  if (!isBroadcastCode(given)) throw refusal('bad_broadcast.scheme')
  const { name, faults } = parseBroadcast(given)
  if (!name || faults.length > 0) throw refusal('bad_broadcast.faults', { faults: faults.map(describeBroadcastFault).join(' ') })
  const uri = inStandardForm(given)
  if (uri.length > BROADCAST_LIMITS.uriLength)
    throw refusal('bad_broadcast.too_long', { max: String(BROADCAST_LIMITS.uriLength) })
  return { name, hall, language, uri }
}

export function listBroadcasts(db: Db, eventId: string): Promise<ListedBroadcast[]> {
  return db
    .selectFrom('broadcasts')
    .select(['id', 'name', 'hall', 'language', 'uri'])
    .where('eventId', '=', eventId)
    .orderBy('seq')
    .execute()
}

export function withLink(origin: string, broadcast: ListedBroadcast): LinkedBroadcast {
  return { ...broadcast, url: origin + listenPath(broadcast.uri, broadcast) }
}

export function addBroadcast(db: Db, eventId: string, input: NewBroadcast): Promise<ListedBroadcast> {
  const broadcast = { id: randomUUID(), ...checked(input) }
  return inEvent(db, eventId, async ({ trx, next }) => {
    if ((await listBroadcasts(trx, eventId)).length >= BROADCAST_LIMITS.inEvent)
      throw refusal('too_many_broadcasts', { max: BROADCAST_LIMITS.inEvent })
    await trx
      .insertInto('broadcasts')
      .values({ ...broadcast, eventId, seq: next() })
      .execute()
    return broadcast
  })
}

export async function replaceBroadcast(db: Db, eventId: string, id: string, input: NewBroadcast): Promise<ListedBroadcast> {
  const row = checked(input)
  const { numUpdatedRows } = await db
    .updateTable('broadcasts')
    .set(row)
    .where('id', '=', id)
    .where('eventId', '=', eventId)
    .executeTakeFirst()
  if (numUpdatedRows === 0n) throw refusal('not_found.broadcast')
  return { id, ...row }
}

export async function removeBroadcast(db: Db, eventId: string, id: string): Promise<void> {
  const { numDeletedRows } = await db
    .deleteFrom('broadcasts')
    .where('id', '=', id)
    .where('eventId', '=', eventId)
    .executeTakeFirst()
  if (numDeletedRows === 0n) throw refusal('not_found.broadcast')
}
