import { randomUUID } from 'node:crypto'
import type { Gate } from '#shared/admission/model'
import { inEvent } from '#server/platform/db/in-event'
import type { Db, GateRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'

type Rules = Omit<Gate, 'id'>

export function gateRow({ name, entry, ticketTypes, hours }: Rules) {
  return { name, entry, ticketTypes: JSON.stringify(ticketTypes), hours: JSON.stringify(hours) }
}

/** Every gate that a scan may name. Removed ones come last, so that the first is the default. */
export async function listGates(db: Db, eventId: string): Promise<Gate[]> {
  const rows = await selectGates(db, eventId).execute()
  return rows.toSorted((a, b) => (a.removedAt ?? 0) - (b.removedAt ?? 0)).map(presentGate)
}

export async function listGatesInUse(db: Db, eventId: string): Promise<Gate[]> {
  return (await selectGates(db, eventId).where('removedAt', 'is', null).execute()).map(presentGate)
}

function selectGates(db: Db, eventId: string) {
  return db.selectFrom('gates').selectAll().where('eventId', '=', eventId).orderBy('seq')
}

function presentGate({ id, name, entry, ticketTypes, hours }: GateRow): Gate {
  return { id, name, entry, ticketTypes: JSON.parse(ticketTypes), hours: JSON.parse(hours) }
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

export function replaceGate(db: Db, eventId: string, id: string, rules: Rules): Promise<Gate> {
  return inEvent(db, eventId, async ({ trx }) => {
    await otherGates(trx, eventId, id)
    await trx.updateTable('gates').set(gateRow(rules)).where('id', '=', id).execute()
    return { id, ...rules }
  })
}

/** Its doors and invites fall back to the default gate. */
export function removeGate(db: Db, eventId: string, id: string): Promise<void> {
  return inEvent(db, eventId, async ({ trx }) => {
    if ((await otherGates(trx, eventId, id)).length === 0) throw refusal('last_gate')
    await trx.updateTable('gates').set({ removedAt: Date.now() }).where('id', '=', id).execute()
    for (const table of ['devices', 'invites'] as const)
      await trx.updateTable(table).set({ gateId: null }).where('gateId', '=', id).execute()
  })
}

/** The other gates in use. Refuses if the gate `id` is unknown or removed. */
async function otherGates(db: Db, eventId: string, id: string): Promise<Gate[]> {
  const gates = await listGatesInUse(db, eventId)
  if (!gates.some(gate => gate.id === id)) throw refusal('not_found.gate')
  return gates.filter(gate => gate.id !== id)
}
