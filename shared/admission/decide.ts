import { wallClock } from '../time'
import type { Direction, EntryRule, Gate, GuestStatus, Opening, Outcome, Passage } from './model'

/** The guest behind a code, and whether that code still counts. */
export interface Badge {
  revoked: boolean
  status: GuestStatus
  ticketType: string
}

export interface Question {
  badge: Badge | undefined
  gate: Omit<Gate, 'id' | 'name'>
  direction: Direction
  history: readonly Passage[]
  at: number
  timezone: string
}

export interface Decision {
  outcome: Outcome
  /** With `already_in`: the admission that spent the ticket. */
  first?: Passage
}

/** The one rule of admission, for phone and server alike. */
export function decide({ badge, gate, direction, history, at, timezone }: Question): Decision {
  if (!badge) return { outcome: 'unknown_code' }
  if (badge.revoked) return { outcome: 'revoked' }
  // Nobody is kept inside, whatever became of their ticket.
  if (direction === 'out') return { outcome: 'exited' }
  if (badge.status !== 'valid') return { outcome: badge.status }
  if (!admitsType(gate.ticketTypes, badge.ticketType)) return { outcome: 'wrong_gate' }
  if (!isOpen(gate.hours, at, timezone)) return { outcome: 'outside_hours' }
  const first = spentBy(gate.entry, inScanOrder(history), at, timezone)
  return first ? { outcome: 'already_in', first } : { outcome: 'admitted' }
}

/** The admission in `history`, which must be in scan order, that leaves no entry at `at`. */
export function spentBy(rule: EntryRule, history: readonly Passage[], at: number, timezone: string): Passage | undefined {
  switch (rule) {
    case 'once':
      return history.find(passage => passage.direction === 'in')
    case 'daily': {
      const today = wallClock(at, timezone).date
      return history.find(passage => passage.direction === 'in' && wallClock(passage.at, timezone).date === today)
    }
    case 'after_exit':
      return history[history.findLastIndex(passage => passage.direction === 'out') + 1]
  }
}

/** Passages of the same millisecond keep their order in the log, which is how the server sends them. */
export function inScanOrder<T extends Passage>(history: readonly T[]): T[] {
  return history.toSorted((a, b) => a.at - b.at)
}

export function admitsType(allowed: readonly string[], ticketType: string): boolean {
  return allowed.length === 0 || allowed.some(type => type.toLowerCase() === ticketType.toLowerCase())
}

function isOpen(hours: readonly Opening[], at: number, timezone: string): boolean {
  if (hours.length === 0) return true
  const { date: today, time } = wallClock(at, timezone)
  const yesterday = new Date(Date.parse(today) - 1).toISOString().slice(0, 10)
  return hours.some(({ date, from, to }) => {
    const opensToday = (date ?? today) === today && time >= from
    if (from < to) return opensToday && time < to
    return opensToday || ((date ?? yesterday) === yesterday && time < to)
  })
}
