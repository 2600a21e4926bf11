import { dateOfUse, daysOfType, openingDate, type Calendar } from './calendar'
import type { Cause, Direction, Group, GuestStatus, Outcome, Passage, Seats } from './model'
import { areaOf, inScanOrder, presenceAt } from './presence'
import { isSessionOpen, type Rules } from './rules'

/** The guest behind a code, and whether that code still counts. */
export interface Badge {
  revoked: boolean
  status: GuestStatus
  ticketType: string
  admits?: number
  /** The ids of the gates and sessions whose `requires` the guest meets. */
  meets?: readonly string[]
}

export interface Question {
  badge: Badge | undefined
  rules: Rules
  direction: Direction
  history: readonly Passage[]
  at: number
  calendar: Calendar
  /** The seats that are taken in the area. */
  taken?: number
}

export interface Decision {
  outcome: Outcome
  cause?: Cause
  /** With `already_in`: the admission that spent the ticket. */
  first?: Passage
  group?: Group
  /** After this scan, where seats are limited. */
  seats?: Seats
}

/** The one rule of admission, for phone, station and server alike. */
export function decide({ badge, rules, direction, history, at, calendar, taken = 0 }: Question): Decision {
  if (!badge) return { outcome: 'unknown_code' }
  if (badge.revoked) return { outcome: 'revoked' }

  const { admits = 1 } = badge
  const { capacity } = rules
  const ordered = inScanOrder(history)
  const inside = presenceAt(ordered, at, calendar).get(areaOf(rules))?.length ?? 0
  const group = (count: number) => admits > 1 && { group: { count: Math.min(Math.max(count, 0), admits), admits } }
  const seats = (change: number) => capacity !== undefined && { seats: { taken: Math.max(taken + change, 0), capacity } }

  // Nobody is kept inside, whatever became of their ticket.
  if (direction === 'out') return { outcome: 'exited', ...group(inside - 1), ...seats(inside > 0 ? -1 : 0) }
  const refusal = refusalOfTicket(badge, rules, at, calendar)
  if (refusal) return refusal

  const used = usesOf(rules, ordered, at, calendar)
  if (isSpent(rules, used, admits)) return { outcome: 'already_in', first: used[0], ...group(used.length) }
  // Who is inside already has a seat.
  const needsSeat = inside < admits
  if (needsSeat && taken >= (capacity ?? Infinity)) return { outcome: 'wrong_gate', cause: 'full', ...seats(0) }
  return { outcome: 'admitted', ...group(used.length + 1), ...seats(needsSeat ? 1 : 0) }
}

/** What speaks against the ticket here and now, whatever it has been used for. */
function refusalOfTicket(badge: Badge, rules: Rules, at: number, calendar: Calendar): Decision | undefined {
  if (badge.status !== 'valid') return { outcome: badge.status }
  if (!admitsType(rules.ticketTypes, badge.ticketType)) return { outcome: 'wrong_gate' }
  if (rules.requirements?.some(id => !badge.meets?.includes(id))) return { outcome: 'wrong_gate', cause: 'not_booked' }
  if (daysOfType(calendar, badge.ticketType)?.includes(dateOfUse(at, calendar, rules.hours)) === false)
    return { outcome: 'outside_hours', cause: 'wrong_day' }
  if (rules.hours.length > 0 && !openingDate(rules.hours, at, calendar.timezone)) return { outcome: 'outside_hours' }
  if (rules.session && !isSessionOpen(rules.session, at, calendar)) return { outcome: 'outside_hours' }
  return undefined
}

export type EntryRules = Pick<Rules, 'entry' | 'hours' | 'areaId'>

/** The admissions in `history`, which must be in scan order, that count against the ticket at `at`. */
export function usesOf(rules: EntryRules, history: readonly Passage[], at: number, calendar: Calendar): Passage[] {
  const areaId = areaOf(rules)
  const admissions = () => history.filter(passage => passage.direction === 'in' && areaOf(passage) === areaId)
  switch (rules.entry) {
    case 'once':
      return admissions()
    case 'daily': {
      const today = dateOfUse(at, calendar, rules.hours)
      return admissions().filter(passage => dateOfUse(passage.at, calendar, rules.hours) === today)
    }
    case 'after_exit':
    case 'always':
      return presenceAt(history, at, calendar).get(areaId) ?? []
  }
}

export function isSpent({ entry }: EntryRules, uses: readonly Passage[], admits = 1): boolean {
  return entry !== 'always' && uses.length >= admits
}

export function admitsType(allowed: readonly string[], ticketType: string): boolean {
  return allowed.length === 0 || allowed.some(type => type.toLowerCase() === ticketType.toLowerCase())
}
