import { randomUUID } from 'node:crypto'
import { stayAround, type Calendar } from '#shared/admission/calendar'
import type { Area } from '#shared/admission/model'
import { sessionAt } from '#shared/admission/rules'
import type { AreaRules, CountedArea } from '#shared/api/areas'
import { LIMITS } from '#shared/limits'
import { loadEventRow } from '#server/features/events/events'
import { removeGates } from '#server/features/events/gates'
import { changeVenue, loadVenue, type StoredVenue } from '#server/features/events/venue'
import type { Db } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'

export function addArea(db: Db, eventId: string, rules: AreaRules): Promise<Area> {
  return changeVenue(db, eventId, async ({ trx, next }, { inUse }) => {
    if (inUse.areas.length >= LIMITS.areas) throw refusal('bad_input.too_many_areas', { max: LIMITS.areas })
    const area = { id: randomUUID(), ...rules }
    await trx
      .insertInto('areas')
      .values({ ...area, eventId, seq: next() })
      .execute()
    return area
  })
}

/** New seats hold for the scans that arrive from now on. */
export function replaceArea(db: Db, eventId: string, id: string, rules: AreaRules): Promise<Area> {
  return changeVenue(db, eventId, async ({ trx }, venue) => {
    checkExists(venue, id)
    await trx.updateTable('areas').set(rules).where('id', '=', id).execute()
    return { id, ...rules }
  })
}

export function removeArea(db: Db, eventId: string, id: string): Promise<void> {
  return changeVenue(db, eventId, async ({ trx }, venue) => {
    checkExists(venue, id)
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

function checkExists({ inUse }: StoredVenue, id: string): void {
  if (!inUse.areas.some(area => area.id === id)) throw refusal('not_found.area')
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
