import { dayAround, daysOfType, stayAround, type Calendar } from '#shared/admission/calendar'
import type { Passage } from '#shared/admission/model'
import { areaOf, inScanOrder, pass, type Presence } from '#shared/admission/presence'
import { ARRIVAL_SLOT_MINUTES, type Arrivals, type DayFigures, type Heads } from '#shared/api/dashboard'
import { wallClock } from '#shared/time'
import type { StoredVenue } from '#server/features/events/venue'
import type { GuestRow } from '#server/platform/db/schema'

const SLOT_MS = ARRIVAL_SLOT_MINUTES * 60_000
// In place of an area's id, and of a date.
const ANYWHERE = 'anywhere'
const ANY_DAY = 'any'

export type Counted = Pick<GuestRow, 'ticketType' | 'status' | 'inside' | 'insideAt'> & { passages: Passage[] }

interface Counter {
  count: number
}

export interface TypeFigures {
  name: string
  guests: number
  checkedIn: number
  /** With a valid ticket, and never admitted. */
  noShows: number
}

type TypeCounters = { name: string } & Record<Exclude<keyof TypeFigures, 'name'>, Counter>

const calendarTag = ({ timezone, startsOn, dayStartsAt, ticketDays }: Calendar) =>
  JSON.stringify([timezone, !startsOn, dayStartsAt, ticketDays])

const roomsOf = ({ sessions }: StoredVenue) => new Map(sessions.map(({ id, areaId }) => [id, areaId]))

/** Running totals over an event's guests. Counting a guest again replaces what they added before. */
export class Tally {
  /** By guest, the counters that they add one to. A group names a counter of people several times. */
  readonly #contributions = new Map<number, Counter[]>()
  readonly #counters = new Map<string, Counter>()
  readonly #types = new Map<string, TypeCounters>()
  readonly #slots = new Map<string, Arrivals>()
  /** For each area and session with visitors, the room that they were counted in. */
  readonly #countedRooms = new Map<string, string | undefined>()
  #rooms: Map<string, string>
  #venue: StoredVenue

  constructor(venue: StoredVenue) {
    this.#venue = venue
    this.#rooms = roomsOf(venue)
  }

  /** Goes on with the venue as it is now. False if that changes what was counted, so that a new tally is needed. */
  adopt(venue: StoredVenue): boolean {
    if (venue === this.#venue) return true
    const rooms = roomsOf(venue)
    if (calendarTag(venue) !== calendarTag(this.#venue)) return false
    if ([...this.#countedRooms].some(([id, roomId]) => rooms.get(id) !== roomId)) return false
    this.#venue = venue
    this.#rooms = rooms
    return true
  }

  /** Without `guest`, they no longer count. */
  count(seq: number, guest: Counted | undefined): void {
    for (const counter of this.#contributions.get(seq) ?? []) counter.count--
    if (!guest) return void this.#contributions.delete(seq)
    const counters = this.#countersOf(guest)
    this.#contributions.set(seq, counters)
    for (const counter of counters) counter.count++
  }

  get guests(): number {
    return this.#contributions.size
  }

  /** The people on the grounds. Those of an earlier day have left, scanned or not. */
  inside(now: number): number {
    return this.#read(`inside ${stayAround(now, this.#venue).date}`)
  }

  /** Who was admitted to an area or a session. A room includes its sessions. */
  heads(areaId = ANYWHERE, date = ANY_DAY): Heads {
    return { guests: this.#read(`guests ${areaId} ${date}`), people: this.#read(`people ${areaId} ${date}`) }
  }

  day(date: string): DayFigures {
    const expected = this.#read(`expected ${ANY_DAY}`) + this.#read(`expected ${date}`)
    return { date, expected, ...this.heads(ANYWHERE, date) }
  }

  /** The most common first. Guests without a type have one with no name. */
  ticketTypes(): TypeFigures[] {
    return [...this.#types.values()]
      .filter(({ guests }) => guests.count > 0)
      .sort((a, b) => b.guests.count - a.guests.count)
      .map(({ name, guests, checkedIn, noShows }) => ({
        name,
        guests: guests.count,
        checkedIn: checkedIn.count,
        noShows: noShows.count,
      }))
  }

  arrivals(): Arrivals[] {
    return [...this.#slots.values()].filter(({ count }) => count > 0).map(slot => ({ ...slot }))
  }

  #read(key: string): number {
    return this.#counters.get(key)?.count ?? 0
  }

  #counter(key: string): Counter {
    let counter = this.#counters.get(key)
    if (!counter) this.#counters.set(key, (counter = { count: 0 }))
    return counter
  }

  #countersOf({ ticketType, status, inside, insideAt, passages }: Counted): Counter[] {
    const type = this.#typeOf(ticketType)
    const counters = [type.guests]
    const add = (key: string, count = 1) => {
      for (const counter = this.#counter(key); count > 0; count--) counters.push(counter)
    }
    if (inside > 0) add(`inside ${stayAround(insideAt ?? 0, this.#venue).date}`, inside)

    const goodOn = status === 'valid' ? (daysOfType(this.#venue, ticketType) ?? [ANY_DAY]) : []
    const expectedOn = new Set(goodOn)
    const ever = new Map<string, number>()
    for (const [date, ofDay] of Map.groupBy(inScanOrder(passages), ({ at }) => dayAround(at, this.#venue).date)) {
      // A guest arrives once a day, however often they come in.
      const arrival = ofDay.find(({ direction }) => direction === 'in')
      if (!arrival) continue
      counters.push(this.#slotOf(arrival, date))
      if (!expectedOn.has(ANY_DAY)) expectedOn.add(date)
      for (const [areaId, people] of this.#visitsIn(ofDay)) {
        add(`guests ${areaId} ${date}`)
        add(`people ${areaId} ${date}`, people)
        ever.set(areaId, Math.max(ever.get(areaId) ?? 0, people))
      }
    }
    for (const [areaId, people] of ever) {
      add(`guests ${areaId} ${ANY_DAY}`)
      add(`people ${areaId} ${ANY_DAY}`, people)
    }
    for (const date of expectedOn) add(`expected ${date}`)
    if (ever.size > 0) counters.push(type.checkedIn)
    else if (status === 'valid') counters.push(type.noShows)
    // An array that has grown keeps spare room, and there is one for each guest.
    return counters.slice()
  }

  /** By place, the most of the ticket's people who were in it at once. A scan does not say which of a group it was. */
  #visitsIn(passages: Passage[]): Map<string, number> {
    const presence: Presence = new Map()
    const visits = new Map<string, number>()
    for (const passage of passages) {
      pass(presence, passage)
      if (passage.direction !== 'in') continue
      const { areaId } = passage
      const people = presence.get(areaOf(passage))?.length ?? 0
      const roomId = areaId && this.#rooms.get(areaId)
      if (areaId && !this.#countedRooms.has(areaId)) this.#countedRooms.set(areaId, roomId)
      for (const place of [ANYWHERE, areaId, roomId]) if (place) visits.set(place, Math.max(visits.get(place) ?? 0, people))
    }
    return visits
  }

  #typeOf(name: string): TypeCounters {
    // Gates ignore the letter case of a type, so this does too.
    const key = name.toLowerCase()
    const known = this.#types.get(key)
    if (known && known.guests.count > 0) return known
    const type = { name, guests: { count: 0 }, checkedIn: { count: 0 }, noShows: { count: 0 } }
    this.#types.set(key, type)
    return type
  }

  #slotOf({ at, gateId }: Passage, date: string): Arrivals {
    // Every time zone is a whole number of slots from UTC.
    const start = Math.floor(at / SLOT_MS) * SLOT_MS
    const key = `${start} ${date} ${gateId}`
    const slot = this.#slots.get(key) ?? { date, time: wallClock(start, this.#venue.timezone).time, gateId, count: 0 }
    this.#slots.set(key, slot)
    return slot
  }
}
