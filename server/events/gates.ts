import { randomUUID } from 'node:crypto'
import type { Gate } from '#shared/admission/model'
import { inEvent } from '../db/in-event'
import type { Db } from '../db/schema'
import { notFound } from '../refusal'

type Rules = Omit<Gate, 'id'>

export function gateRow({ name, entry, ticketTypes, hours }: Rules) {
  return { name, entry, ticketTypes: JSON.stringify(ticketTypes), hours: JSON.stringify(hours) }
}

export async function listGates(db: Db, eventId: string): Promise<Gate[]> {
  const rows = await db.selectFrom('gates').selectAll().where('eventId', '=', eventId).orderBy('seq').execute()
  return rows.map(({ id, name, entry, ticketTypes, hours }) => ({
    id,
    name,
    entry,
    ticketTypes: JSON.parse(ticketTypes),
    hours: JSON.parse(hours),
  }))
}

export function addGate(db: Db, eventId: string, rules: Rules): Promise<Gate> {
  return inEvent(db, eventId, async ({ trx, next }) => {
    const id = randomUUID()
    await trx
      .insertInto('gates')
      .values({ ...gateRow(rules), id, eventId, seq: next() })
      .execute()
    return { id, ...rules }
  })
}

export async function replaceGate(db: Db, eventId: string, id: string, rules: Rules): Promise<Gate> {
  const { numUpdatedRows } = await db
    .updateTable('gates')
    .set(gateRow(rules))
    .where('id', '=', id)
    .where('eventId', '=', eventId)
    .executeTakeFirst()
  if (numUpdatedRows === 0n) throw notFound('gate in this event')
  return { id, ...rules }
}
