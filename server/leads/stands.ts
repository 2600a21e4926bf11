import { randomUUID } from 'node:crypto'
import type { Stand } from '#shared/api/events'
import { inEvent } from '../db/in-event'
import type { Db } from '../db/schema'
import { notFound } from '../refusal'

export function addStand(db: Db, eventId: string, name: string): Promise<{ id: string; name: string }> {
  return inEvent(db, eventId, async ({ trx, next }) => {
    const id = randomUUID()
    await trx.insertInto('exhibitors').values({ id, eventId, name, seq: next() }).execute()
    return { id, name }
  })
}

export function findStand(db: Db, id: string) {
  return db
    .selectFrom('exhibitors')
    .innerJoin('events', 'events.id', 'exhibitors.eventId')
    .select(['exhibitors.id', 'exhibitors.name', 'eventId', 'events.name as eventName', 'timezone'])
    .where('exhibitors.id', '=', id)
    .executeTakeFirst()
}

export async function loadStand(db: Db, id: string) {
  const stand = await findStand(db, id)
  if (!stand) throw notFound('stand')
  return stand
}

export function listStands(db: Db, eventId: string) {
  return db.selectFrom('exhibitors').select(['id', 'name']).where('eventId', '=', eventId).orderBy('seq').execute()
}

/** The address is printed on signs, so it never changes. */
export function withUrl(origin: string, { id, name }: { id: string; name: string }): Stand {
  return { id, name, url: `${origin}/stand/${id}` }
}
