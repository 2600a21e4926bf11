// Next year's fair. People stay behind, and so does all that holds a secret: invites, receivers and broadcasts.
import { randomUUID } from 'node:crypto'
import type { Gate, Opening } from '#shared/admission/model'
import type { EventCopy } from '#shared/api/events'
import { addDays, daysBetween } from '#shared/time'
import { checkSession, sessionRow } from '#server/features/areas/sessions'
import { newEventRow, presentEvent } from '#server/features/events/events'
import { gateRow } from '#server/features/events/gates'
import { loadVenue, presentSession, type Places } from '#server/features/events/venue'
import { listStands, newStandRow } from '#server/features/stands/stands'
import { inEvent, type EventWrite } from '#server/platform/db/in-event'
import type { Db, EventRow, ExhibitorRow } from '#server/platform/db/schema'

type CopyWrite = Omit<EventWrite, 'onCommit'>

// Both databases limit the values in one statement.
const ROWS_PER_INSERT = 500

/** Every date moves by the same number of days, and keeps its time on the venue's clock. Returns the copy's id. */
export async function copyEvent(db: Db, sourceId: string, wanted: EventCopy): Promise<string> {
  const { source, places, stands, logo } = await inEvent(db, sourceId, async ({ trx, event }) => ({
    source: event,
    places: (await loadVenue(trx, event)).inUse,
    stands: await listStands(trx, sourceId),
    logo: await trx.selectFrom('logos').selectAll().where('eventId', '=', sourceId).executeTakeFirst(),
  }))
  const days = daysToMove(source, places, wanted)
  const move = (date: string) => addDays(date, days)
  const settings = presentEvent(source)
  const event: EventRow = {
    ...newEventRow({
      ...settings,
      name: wanted.name,
      startsOn: wanted.startsOn ?? (source.startsOn && move(source.startsOn)),
      endsOn: wanted.endsOn ?? lastDayOf(source, places, wanted, move),
      ticketDays: Object.fromEntries(Object.entries(settings.ticketDays).map(([type, dates]) => [type, dates.map(move)])),
    }),
    logoId: logo ? randomUUID() : null,
  }

  await db.transaction().execute(async trx => {
    await trx.insertInto('events').values(event).execute()
    let { counter } = event
    const write = { trx, event, next: () => ++counter }
    await copyPlaces(write, places, move, event.endsOn !== (source.endsOn && move(source.endsOn)))
    await copyStands(write, stands)
    if (logo && event.logoId)
      await trx
        .insertInto('logos')
        .values({ ...logo, id: event.logoId, eventId: event.id })
        .execute()
    await trx.updateTable('events').set({ counter }).where('id', '=', event.id).execute()
  })
  return event.id
}

/** An event without dates still has those of its opening hours and sessions. */
function datesOf({ startsOn, endsOn }: EventRow, { gates, sessions }: Places): string[] {
  if (startsOn && endsOn) return [startsOn, endsOn]
  return [...gates.flatMap(({ hours }) => hours), ...sessions].flatMap(({ date }) => date ?? []).sort()
}

function daysToMove(source: EventRow, places: Places, { startsOn, endsOn }: EventCopy): number {
  const dates = datesOf(source, places)
  const [from, to] = startsOn ? [dates[0], startsOn] : [dates.at(-1), endsOn]
  return from && to ? daysBetween(from, to) : 0
}

/** Unless told otherwise, the copy lasts as long. */
function lastDayOf(source: EventRow, places: Places, { startsOn }: EventCopy, move: (date: string) => string): string | null {
  const last = datesOf(source, places).at(-1)
  return last && (startsOn || source.startsOn) ? move(last) : null
}

async function copyPlaces(
  { trx, event, next }: CopyWrite,
  { gates, areas, sessions }: Places,
  move: (date: string) => string,
  hasOtherLength: boolean,
): Promise<void> {
  const own = () => ({ eventId: event.id, seq: next(), removedAt: null })
  const areaIds = new Map(areas.map(({ id }) => [id, randomUUID()]))
  const copyOf = (areaId: string | undefined) => areaIds.get(areaId ?? '') ?? ''
  const moveHours = (hours: Opening) => (hours.date ? { ...hours, date: move(hours.date) } : hours)
  const gateRules = (gate: Gate) => ({ ...gate, hours: gate.hours.map(moveHours), areaId: copyOf(gate.areaId) || null })

  const areaRows = areas.map(area => ({ ...area, ...own(), id: copyOf(area.id), roomId: null, hours: null, requires: null }))
  const sessionRows = sessions.map(session => ({
    ...sessionRow(randomUUID(), { ...session, areaId: copyOf(session.areaId), date: move(session.date) }),
    ...own(),
  }))
  // A shorter fair may have no day for a session, which must not vanish unnoticed.
  if (hasOtherLength) for (const row of sessionRows) checkSession(presentSession(row, event.timezone), [], event)
  for (const rows of chunks([...areaRows, ...sessionRows])) await trx.insertInto('areas').values(rows).execute()
  for (const rows of chunks(gates.map(gate => ({ ...gateRow(gateRules(gate)), ...own(), id: randomUUID() }))))
    await trx.insertInto('gates').values(rows).execute()
}

async function copyStands(write: CopyWrite, stands: ExhibitorRow[]): Promise<void> {
  const copies = stands.map(stand => ({ ...newStandRow(write, stand), listedName: stand.listedName, profile: stand.profile }))
  for (const rows of chunks(copies)) await write.trx.insertInto('exhibitors').values(rows).execute()
}

function* chunks<T>(rows: T[]): Generator<T[]> {
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) yield rows.slice(start, start + ROWS_PER_INSERT)
}
