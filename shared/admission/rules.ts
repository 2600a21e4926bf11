// What a gate asks of a ticket at one moment: its own rules, its area's seats, and its room's programme.
import { dayAround, type Calendar } from './calendar'
import type { Area, Gate, Requirement, Session } from './model'

// A room's door moves on this long before the next session, when its queue forms.
const EARLY_ENTRY_MS = 15 * 60_000
// A session that overruns can be chosen by hand for this long after its end.
const OVERRUN_MS = 60 * 60_000

/** All of an event that admission depends on. */
export interface Venue extends Calendar {
  gates: Gate[]
  areas?: Area[]
  sessions?: Session[]
}

export interface Rules extends Pick<Gate, 'entry' | 'ticketTypes' | 'hours'> {
  /** The area or the session that a passage counts in. Without one, the grounds. */
  areaId?: string
  capacity?: number
  /** The ids of the gate and the session whose `requires` must be met. */
  requirements?: string[]
  session?: Session
}

/** `sessionId` is the session that the door chose. Without it, or if that is not in this room, the clock chooses. */
export function rulesAt(venue: Venue, gate: Gate, at: number, sessionId?: string | null): Rules {
  const { entry, ticketTypes, hours, areaId } = gate
  const inRoom = areaId && venue.sessions ? sessionsIn(venue.sessions, areaId) : []
  const session = inRoom.find(({ id }) => id === sessionId) ?? sessionAt(inRoom, at, venue)
  const capacity = session?.capacity ?? (areaId ? venue.areas?.find(({ id }) => id === areaId)?.capacity : null) ?? undefined
  const requirements = [gate, session].flatMap(place => (place?.requires ? place.id : []))
  return { entry, ticketTypes, hours, areaId: session?.id ?? areaId, capacity, requirements, session }
}

// Every scan needs its room's sessions and their times, and a programme has hundreds. A changed programme is a new list.
const sessionsByRoom = new WeakMap<Session[], Map<string, Session[]>>()
const parsedTimes = new WeakMap<Session, { start: number; end: number }>()

function sessionsIn(programme: Session[], areaId: string): Session[] {
  const rooms = sessionsByRoom.get(programme) ?? new Map<string, Session[]>()
  const sessions = rooms.get(areaId) ?? programme.filter(session => session.areaId === areaId)
  sessionsByRoom.set(programme, rooms.set(areaId, sessions))
  return sessions
}

function timesOf(session: Session): { start: number; end: number } {
  let times = parsedTimes.get(session)
  if (!times) parsedTimes.set(session, (times = { start: Date.parse(session.startsAt), end: Date.parse(session.endsAt) }))
  return times
}

/** Of one room's sessions, in the order of their start: the one that is running, or else the day's next. */
export function sessionAt(sessions: readonly Session[], at: number, calendar: Calendar): Session | undefined {
  const [first, second] = sessions.filter(session => !session.isRemoved && at < timesOf(session).end)
  if (!first || !isSessionOpen(first, at, calendar)) return undefined
  const { start, end } = timesOf(first)
  return second && at >= (start + end) / 2 && at >= timesOf(second).start - EARLY_ENTRY_MS ? second : first
}

/** A session admits from the start of its day until a while after its end. */
export function isSessionOpen(session: Session, at: number, calendar: Calendar): boolean {
  const { start, end } = timesOf(session)
  return at >= Math.min(dayAround(start, calendar).start, start - EARLY_ENTRY_MS) && at < end + OVERRUN_MS
}

const SEPARATOR = /\s*[,;|\n]\s*/

const folded = (text: string) => text.trim().normalize('NFC').toLowerCase()

/** The items of a cell such as "Soldering; Welding", as they are compared. */
export const itemsOf = (text: string): string[] => folded(text).split(SEPARATOR)

/** A guest's extra field, by its heading in any letter case. */
export function extraField(extra: Record<string, string>, heading: string): string | undefined {
  const wanted = folded(heading)
  return Object.entries(extra).find(([key]) => folded(key) === wanted)?.[1]
}

const asList = (text: string) => `,${itemsOf(text).join()},`

/**
 * Gives a function that lists the ids of the `places` whose requirement a guest's extra fields meet.
 * A field may hold a list, such as "Soldering; Welding". A value must be whole items of it.
 */
export function matchRequirements(places: readonly Pick<Gate, 'id' | 'requires'>[]): (extra: Record<string, string>) => string[] {
  // Prepared once, because a roster tests every guest against every session.
  const wanted = places.flatMap(({ id, requires }) =>
    requires ? { id, field: folded(requires.field), lists: requires.values.map(asList) } : [],
  )
  const fields = [...new Set(wanted.map(({ field }) => field))]
  const byField = fields.map(field => [field, wanted.filter(place => place.field === field)] as const)
  return extra =>
    byField.flatMap(([field, ofField]) => {
      const held = extraField(extra, field)
      if (!held) return []
      const items = asList(held)
      return ofField.filter(({ lists }) => lists.some(list => items.includes(list))).map(({ id }) => id)
    })
}

export function meets(extra: Record<string, string>, requires: Requirement): boolean {
  return matchRequirements([{ id: '', requires }])(extra).length > 0
}
