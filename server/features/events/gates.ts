import { randomUUID } from 'node:crypto'
import type { Gate } from '#shared/admission/model'
import type { GateRules } from '#shared/api/events'
import type { EventWrite } from '#server/platform/db/in-event'
import type { Db } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { changeVenue, presentGate, type StoredVenue } from './venue'

export function gateRow({ name, entry, ticketTypes, hours, areaId = null, requires }: GateRules) {
  return {
    name,
    entry,
    ticketTypes: JSON.stringify(ticketTypes),
    hours: JSON.stringify(hours),
    areaId,
    requires: requires ? JSON.stringify(requires) : null,
  }
}

export function addGate(db: Db, eventId: string, rules: GateRules): Promise<Gate> {
  return changeVenue(db, eventId, (write, venue) => {
    checkArea(venue, rules.areaId)
    return insertGate(write, rules)
  })
}

/** Call it inside `changeVenue`. */
export async function insertGate({ trx, event, next }: EventWrite, rules: GateRules): Promise<Gate> {
  const row = { ...gateRow(rules), id: randomUUID(), eventId: event.id, seq: next() }
  await trx.insertInto('gates').values(row).execute()
  return presentGate(row)
}

export function replaceGate(db: Db, eventId: string, id: string, rules: GateRules): Promise<Gate> {
  return changeVenue(db, eventId, async ({ trx }, venue) => {
    checkGate(venue, id)
    checkArea(venue, rules.areaId)
    await trx.updateTable('gates').set(gateRow(rules)).where('id', '=', id).execute()
    return presentGate({ ...gateRow(rules), id })
  })
}

export function removeGate(db: Db, eventId: string, id: string): Promise<void> {
  return changeVenue(db, eventId, ({ trx }, venue) => {
    checkGate(venue, id)
    return removeGates(trx, venue, [id])
  })
}

/** Their doors and invites fall back to the default gate. Call it inside `changeVenue`. */
export async function removeGates(trx: Db, { inUse }: StoredVenue, ids: string[]): Promise<void> {
  if (ids.length === 0) return
  if (ids.length === inUse.gates.length) throw refusal('last_gate')
  await trx.updateTable('gates').set({ removedAt: Date.now() }).where('id', 'in', ids).execute()
  for (const table of ['devices', 'invites'] as const)
    await trx.updateTable(table).set({ gateId: null }).where('gateId', 'in', ids).execute()
}

function checkGate({ inUse }: StoredVenue, id: string): void {
  if (!inUse.gates.some(gate => gate.id === id)) throw refusal('not_found.gate')
}

export function checkArea({ inUse }: StoredVenue, areaId: string | null | undefined): void {
  if (areaId && !inUse.areas.some(({ id }) => id === areaId)) throw refusal('bad_input.unknown_area')
}
