import { dayAround, hoursSpanning } from '#shared/admission/calendar'
import { TICKET_TYPES_LISTED } from '#shared/api/dashboard'
import type { Report, Turnout } from '#shared/api/report'
import { sum } from '#shared/figures'
import { addDays } from '#shared/time'
import type { TypeFigures } from '#server/features/dashboard/tally'
import { loadTally, type CountedEvent } from '#server/features/dashboard/totals'
import { countLeads } from '#server/features/leads/visible'
import { listStands } from '#server/features/stands/stands'
import type { Db } from '#server/platform/db/schema'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

// Of a longer event, only the days on which someone came are listed.
const EMPTY_DAYS_LISTED = 31

export async function loadReport(db: Db, eventId: string): Promise<Report> {
  const attendance = attendanceOf(await loadTally(db, eventId))
  const stands: Report['stands'] = []
  for (const { id, name } of await listStands(db, eventId)) {
    stands.push({ id, name, leads: await countLeads(db, id) })
    await yieldToScans()
  }
  return { ...attendance, leads: sum(stands.map(({ leads }) => leads)), stands: stands.sort((a, b) => b.leads - a.leads) }
}

export function attendanceOf(counted: CountedEvent): Omit<Report, 'leads' | 'stands'> {
  const { event, venue, tally } = counted
  const now = Date.now()
  const types = tally.ticketTypes()
  const rareTypes = types.slice(TICKET_TYPES_LISTED)
  const days = daysOf(counted)
  const inUse = new Set([...venue.inUse.areas, ...venue.inUse.sessions].map(({ id }) => id))
  const isListed = ({ id }: { id: string }) => inUse.has(id) || tally.heads(id).guests > 0
  const seatsOfRoom = new Map(venue.areas.map(({ id, capacity }) => [id, capacity]))
  return {
    generatedAt: new Date(now).toISOString(),
    isFinal: !event.endsOn || event.endsOn < dayAround(now, venue).date,
    ...turnoutOf(types),
    people: tally.heads().people,
    days,
    ticketTypes: [
      ...types.slice(0, TICKET_TYPES_LISTED).map(type => ({ name: type.name, ...turnoutOf([type]) })),
      ...(rareTypes.length > 0 ? [{ name: null, ...turnoutOf(rareTypes) }] : []),
    ],
    areas: venue.areas
      .filter(isListed)
      .map(area => ({
        ...area,
        ...tally.heads(area.id),
        days: days.map(({ date }) => ({ date, ...tally.heads(area.id, date) })),
      })),
    sessions: venue.sessions
      .filter(isListed)
      .map(({ id, name, capacity, areaId, date, from, to }) => ({
        ...{ id, name, areaId, date, from, to },
        capacity: capacity ?? seatsOfRoom.get(areaId) ?? null,
        ...tally.heads(id),
      })),
  }
}

function turnoutOf(types: TypeFigures[]): Turnout {
  const total = (figure: Exclude<keyof TypeFigures, 'name'>) => sum(types.map(type => type[figure]))
  const [checkedIn, noShows] = [total('checkedIn'), total('noShows')]
  return { guests: total('guests'), expected: checkedIn + noShows, checkedIn, noShows }
}

function daysOf({ event: { startsOn, endsOn }, venue, tally }: CountedEvent): Report['days'] {
  const arrivals = tally.arrivals()
  const byDate = Map.groupBy(arrivals, ({ date }) => date)
  const dates = new Set(byDate.keys())
  if (startsOn && endsOn && Date.parse(endsOn) < Date.parse(addDays(startsOn, EMPTY_DAYS_LISTED)))
    for (let date = startsOn; date <= endsOn; date = addDays(date, 1)) dates.add(date)
  const hours = hoursSpanning(
    arrivals.map(({ time }) => time),
    venue,
  )
  return [...dates].sort().map(date => {
    const byHour = Map.groupBy(byDate.get(date) ?? [], ({ time }) => `${time.slice(0, 2)}:00`)
    const guestsFrom = (from: string) => sum(byHour.get(from)?.map(({ count }) => count) ?? [])
    return { ...tally.day(date), hours: hours.map(from => ({ from, guests: guestsFrom(from) })) }
  })
}
