// An event's calendar, gates, areas and sessions: all that admission depends on.
import { randomUUID } from 'node:crypto'
import { dayAround, type Calendar } from '#shared/admission/calendar'
import type { Area, Gate, Opening, Session } from '#shared/admission/model'
import type { Venue } from '#shared/admission/rules'
import { problem, type Problem } from '#shared/problem'
import { addDays, instantsOf } from '#shared/time'
import { inEvent, type EventWrite } from '#server/platform/db/in-event'
import type { AreaRow, Db, EventRow, GateRow } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'

export interface Places {
  /** The first is the default. */
  gates: Gate[]
  areas: Area[]
  /** In the order of their start. */
  sessions: Session[]
}

/** It has the removed places too, since the log names them and an offline door may still scan there. Removed gates come last. */
export interface StoredVenue extends Omit<Venue, keyof Places>, Places {
  doorFields: string[]
  inUse: Places
}

export function calendarOf({ timezone, startsOn, dayStartsAt, ticketDays }: EventRow): Calendar {
  return { timezone, startsOn, dayStartsAt, ticketDays: JSON.parse(ticketDays) }
}

/** Says so if a session is on none of the fair's days. One that starts after midnight may belong to the evening before. */
export function outsideFair({ name, date, from }: Session, event: EventRow): Problem | undefined {
  const { startsOn, endsOn, timezone } = event
  if (!startsOn || !endsOn) return undefined
  const dates = [date, dayAround(instantsOf(`${date}T${from}`, timezone)[0], calendarOf(event)).date]
  if (dates.some(day => startsOn <= day && day <= endsOn)) return undefined
  return problem('bad_input.session_outside_fair', { name, date, startsOn, endsOn })
}

const cacheOf = cacheByEvent((): { tag?: string; venue?: StoredVenue } => ({}))

/** Every commit of scans needs it, so it is read again only when the event's `venueTag` has changed. Do not modify it. */
export async function loadVenue(db: Db, event: EventRow): Promise<StoredVenue> {
  const cache = cacheOf(undefined, event.id)
  if (cache.venue && cache.tag === event.venueTag) return cache.venue
  const venue = await readVenue(db, event)
  // Outside the event's lock, a change may have come between the two reads.
  const now = await db.selectFrom('events').select('venueTag').where('id', '=', event.id).executeTakeFirst()
  if (now?.venueTag === event.venueTag) Object.assign(cache, { tag: event.venueTag, venue })
  return venue
}

/** As `inEvent`, for work that changes the calendar or a place. It gets the venue as it was. */
export function changeVenue<T>(db: Db, eventId: string, work: (write: EventWrite, venue: StoredVenue) => Promise<T>): Promise<T> {
  return inEvent(db, eventId, async write => {
    const result = await work(write, await loadVenue(write.trx, write.event))
    await write.trx.updateTable('events').set({ venueTag: randomUUID() }).where('id', '=', eventId).execute()
    return result
  })
}

async function readVenue(db: Db, event: EventRow): Promise<StoredVenue> {
  const gates = await db.selectFrom('gates').selectAll().where('eventId', '=', event.id).orderBy('seq').execute()
  const areas = await db.selectFrom('areas').selectAll().where('eventId', '=', event.id).orderBy('seq').execute()
  const placesOf = (isWanted: (row: { removedAt: number | null }) => boolean): Places => ({
    gates: gates
      .filter(isWanted)
      .sort((a, b) => (a.removedAt ?? 0) - (b.removedAt ?? 0))
      .map(presentGate),
    areas: areas.filter(row => isWanted(row) && !row.roomId).map(({ id, name, capacity }) => ({ id, name, capacity })),
    sessions: areas
      .filter(row => isWanted(row) && row.roomId)
      .map(row => presentSession(row, event.timezone))
      .sort((a, b) => Date.parse(a.startsAt) - Date.parse(b.startsAt)),
  })
  return {
    ...calendarOf(event),
    ...placesOf(() => true),
    doorFields: JSON.parse(event.doorFields),
    inUse: placesOf(({ removedAt }) => removedAt === null),
  }
}

export function presentGate({
  id,
  name,
  entry,
  ticketTypes,
  hours,
  areaId,
  requires,
}: Omit<GateRow, 'eventId' | 'seq' | 'removedAt'>): Gate {
  return {
    id,
    name,
    entry,
    ticketTypes: JSON.parse(ticketTypes),
    hours: JSON.parse(hours),
    ...(areaId && { areaId }),
    ...(requires && { requires: JSON.parse(requires) }),
  }
}

export function presentSession(row: Omit<AreaRow, 'eventId' | 'seq'>, timezone: string): Session {
  const { id, name, capacity, roomId, requires, removedAt } = row
  const { date, from, to }: Required<Opening> = JSON.parse(row.hours ?? '')
  const instant = (day: string, time: string) => new Date(instantsOf(`${day}T${time}`, timezone)[0]).toISOString()
  return {
    id,
    name,
    capacity,
    areaId: roomId ?? '',
    date,
    from,
    to,
    startsAt: instant(date, from),
    endsAt: instant(to <= from ? addDays(date, 1) : date, to),
    ...(requires && { requires: JSON.parse(requires) }),
    ...(removedAt !== null && { isRemoved: true }),
  }
}
