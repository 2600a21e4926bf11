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

/** Why a gate refuses, where `outcome` alone does not say. Programs know only the outcomes, so there are no new ones. */
export const CAUSES = ['full', 'not_booked', 'wrong_day'] as const
export type Cause = (typeof CAUSES)[number]

/** In place of an area's id: the fair as a whole. */
export const GROUNDS = ''

export const GUEST_STATUSES = ['valid', 'on_hold', 'cancelled'] as const
export type GuestStatus = (typeof GUEST_STATUSES)[number]

export const DIRECTIONS = ['in', 'out'] as const
export type Direction = (typeof DIRECTIONS)[number]

export const ENTRY_RULES = ['once', 'daily', 'after_exit', 'always'] as const
export type EntryRule = (typeof ENTRY_RULES)[number]

export const ClockTime = v.pipe(v.string(rule('not_clock_time')), v.regex(/^([01]\d|2[0-3]):[0-5]\d$/, rule('not_clock_time')))

/** One stretch of opening time: on `date`, or every day. It runs past midnight when `to` is not after `from`. */
export const Opening = v.object({
  date: v.optional(v.pipe(v.string(), v.isoDate(rule('not_date')))),
  from: ClockTime,
  to: ClockTime,
})
export type Opening = v.InferOutput<typeof Opening>

/** An extra field of the guest's that must hold one of `values`. */
export const Requirement = v.object({ field: v.string(), values: v.array(v.string()) })
export type Requirement = v.InferOutput<typeof Requirement>

/** An empty `ticketTypes` admits every type; an empty `hours` is always open. */
export const Gate = v.object({
  id: v.string(),
  name: v.string(),
  entry: v.picklist(ENTRY_RULES),
  ticketTypes: v.array(v.string()),
  hours: v.array(Opening),
  /** Without one, the gate leads to the grounds. */
  areaId: v.optional(v.string()),
  requires: v.optional(Requirement),
})
export type Gate = v.InferOutput<typeof Gate>

/** A part of the fair that counts by itself. Without a `capacity` it is never full. */
export const Area = v.object({ id: v.string(), name: v.string(), capacity: v.nullable(v.number()) })
export type Area = v.InferOutput<typeof Area>

/** A talk or a workshop: an area in the room `areaId`, for some hours. Without a `capacity` it has the room's. */
export const Session = v.object({
  ...Area.entries,
  areaId: v.string(),
  /** On the venue's clock, as in an opening. */
  date: v.string(),
  from: v.string(),
  to: v.string(),
  startsAt: v.string(),
  endsAt: v.string(),
  requires: v.optional(Requirement),
})
/** Only the server keeps removed ones, for the scans that offline doors still send. */
export type Session = v.InferOutput<typeof Session> & { isRemoved?: boolean }

/** Of a ticket for several people: how many it has let in, or after an exit how many are still inside. */
export const Group = v.object({ count: v.number(), admits: v.number() })
export type Group = v.InferOutput<typeof Group>

export const Seats = v.object({ taken: v.number(), capacity: v.number() })
export type Seats = v.InferOutput<typeof Seats>

/** A scan that let a guest in or out. Refusals are logged, but they are no passage. */
export const Passage = v.object({
  id: v.string(),
  direction: v.picklist(DIRECTIONS),
  at: v.number(),
  gateId: v.string(),
  /** The area or the session. Without one, the grounds. */
  areaId: v.optional(v.string()),
  /** How many people the ticket was for at the time, if several. */
  admits: v.optional(v.number()),
})
export type Passage = v.InferOutput<typeof Passage>

/** What a door knows of one guest. */
export const RosterGuest = v.object({
  id: v.string(),
  name: v.string(),
  company: v.string(),
  ticketType: v.string(),
  status: v.picklist(GUEST_STATUSES),
  attention: v.string(),
  admits: v.optional(v.number()),
  /** The event's `doorFields` that this guest has filled in. */
  answers: v.optional(v.array(v.object({ field: v.string(), value: v.string() }))),
  /** The ids of the gates and sessions whose `requires` this guest meets. The field itself stays on the server. */
  meets: v.optional(v.array(v.string())),
  codes: v.array(v.object({ code: v.string(), revoked: v.boolean() })),
  passages: v.array(Passage),
  /** The ids of scans that were undone, so that the door that made one stops counting it. */
  undone: v.array(v.string()),
})
export type RosterGuest = v.InferOutput<typeof RosterGuest>

export function isOutcome(text: string | null | undefined): text is Outcome {
  return OUTCOMES.some(outcome => outcome === text)
}
