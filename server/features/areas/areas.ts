import { randomUUID } from 'node:crypto'
import { stayAround, type Calendar } from '#shared/admission/calendar'
import type { Area, EntryRule } from '#shared/admission/model'
import { sessionAt } from '#shared/admission/rules'
import type { AreaRules, CountedArea, NewArea } from '#shared/api/areas'
import { LIMITS } from '#shared/limits'
import { loadEventRow } from '#server/features/events/events'
import { insertGate, removeGates } from '#server/features/events/gates'
import { changeVenue, loadVenue, type StoredVenue } from '#server/features/events/venue'
import type { EventWrite } from '#server/platform/db/in-event'
import type { Db } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'

export function addArea(db: Db, eventId: string, { entry, ...rules }: NewArea): Promise<Area> {
  return changeVenue(db, eventId, async (write, { inUse }) => {
    if (inUse.areas.length >= LIMITS.areas) throw refusal('bad_input.too_many_areas', { max: LIMITS.areas })
    const area = { id: randomUUID(), ...rules }
    await insertArea(write, area, entry)
    return area
  })
}

/** With `entry`, it gets a gate with that rule. Call it inside `changeVenue`. */
export async function insertArea(write: EventWrite, area: Area, entry?: EntryRule): Promise<void> {
  const { trx, event, next } = write
  await trx
    .insertInto('areas')
    .values({ ...area, eventId: event.id, seq: next() })
    .execute()
  if (entry) await insertGate(write, { name: area.name, entry, ticketTypes: [], hours: [], areaId: area.id })
}

/** New seats hold for the scans that arrive from now on. A gate that is named after the area follows its name. */
export function replaceArea(db: Db, eventId: string, id: string, rules: AreaRules): Promise<Area> {
  return changeVenue(db, eventId, async ({ trx }, venue) => {
    const { name } = findArea(venue, id)
    await trx.updateTable('areas').set(rules).where('id', '=', id).execute()
    await trx.updateTable('gates').set({ name: rules.name }).where('areaId', '=', id).where('name', '=', name).execute()
    return { id, ...rules }
  })
}

export function removeArea(db: Db, eventId: string, id: string): Promise<void> {
  return changeVenue(db, eventId, async ({ trx }, venue) => {
    findArea(venue, id)
    const gateIds = venue.inUse.gates.flatMap(gate => (gate.areaId === id ? gate.id : []))
    await removeGates(trx, venue, gateIds)
    await trx
      .updateTable('areas')
      .set({ removedAt: Date.now() })
      .where('eventId', '=', eventId)
      .where(eb => eb('id', '=', id).or('roomId', '=', id))
      .where('removedAt', 'is', null)
      .execute()
  })
}

function findArea({ inUse }: StoredVenue, id: string): Area {
  const found = inUse.areas.find(area => area.id === id)
  if (!found) throw refusal('not_found.area')
  return found
}

/** How many are inside each area and session now, where any are. */
export async function loadSeatsTaken(db: Db, eventId: string, calendar: Calendar) {
  const day = stayAround(Date.now(), calendar).date
  const rows = await db
    .selectFrom('occupancy')
    .select(['areaId', 'inside'])
    .where('eventId', '=', eventId)
    .where('day', '=', day)
    .where('inside', '>', 0)
    .orderBy('areaId')
    .execute()
  return { day, taken: Object.fromEntries(rows.map(({ areaId, inside }) => [areaId, inside])) }
}

export async function listAreas(db: Db, eventId: string): Promise<CountedArea[]> {
  const venue = await loadVenue(db, await loadEventRow(db, eventId))
  const { taken } = await loadSeatsTaken(db, eventId, venue)
  const byRoom = Map.groupBy(venue.inUse.sessions, ({ areaId }) => areaId)
  return venue.inUse.areas.map(area => {
    const sessionId = sessionAt(byRoom.get(area.id) ?? [], Date.now(), venue)?.id
    return { ...area, inside: taken[sessionId ?? area.id] ?? 0, sessionId }
  })
}
