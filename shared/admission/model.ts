import * as v from 'valibot'
import { rule } from '../fields'

export const OUTCOMES = [
  'admitted',
  'exited',
  'already_in',
  'unknown_code',
  'revoked',
  'cancelled',
  'on_hold',
  'wrong_gate',
  'outside_hours',
] as const
export type Outcome = (typeof OUTCOMES)[number]

export const GUEST_STATUSES = ['valid', 'on_hold', 'cancelled'] as const
export type GuestStatus = (typeof GUEST_STATUSES)[number]

export const DIRECTIONS = ['in', 'out'] as const
export type Direction = (typeof DIRECTIONS)[number]

export const ENTRY_RULES = ['once', 'daily', 'after_exit'] as const
export type EntryRule = (typeof ENTRY_RULES)[number]

const ClockTime = v.pipe(v.string(), v.regex(/^([01]\d|2[0-3]):[0-5]\d$/, rule('not_clock_time')))

/** One stretch of opening time: on `date`, or every day. It runs past midnight when `to` is not after `from`. */
export const Opening = v.object({
  date: v.optional(v.pipe(v.string(), v.isoDate(rule('not_date')))),
  from: ClockTime,
  to: ClockTime,
})
export type Opening = v.InferOutput<typeof Opening>

/** An empty `ticketTypes` admits every type; an empty `hours` is always open. */
export const Gate = v.object({
  id: v.string(),
  name: v.string(),
  entry: v.picklist(ENTRY_RULES),
  ticketTypes: v.array(v.string()),
  hours: v.array(Opening),
})
export type Gate = v.InferOutput<typeof Gate>

/** A scan that let a guest in or out. Refusals are logged, but they are no passage. */
export const Passage = v.object({ id: v.string(), direction: v.picklist(DIRECTIONS), at: v.number(), gateId: v.string() })
export type Passage = v.InferOutput<typeof Passage>

/** What a door knows of one guest. */
export const RosterGuest = v.object({
  id: v.string(),
  name: v.string(),
  company: v.string(),
  ticketType: v.string(),
  status: v.picklist(GUEST_STATUSES),
  attention: v.string(),
  codes: v.array(v.object({ code: v.string(), revoked: v.boolean() })),
  passages: v.array(Passage),
  /** The ids of scans that were undone, so that the door that made one stops counting it. */
  undone: v.array(v.string()),
})
export type RosterGuest = v.InferOutput<typeof RosterGuest>

export function isOutcome(text: string | null | undefined): text is Outcome {
  return OUTCOMES.some(outcome => outcome === text)
}
