import * as v from 'valibot'
import { Flag, Id, rule } from '../fields'
import { LIMITS } from '../limits'
import { CountedArea } from './areas'
import { organiser, type Operations } from './operation'
import { Device } from './pairing'
import { Page, param, textParam } from './query'
import { listOf } from './replies'
import { LoggedScan } from './scans'

/** How long the server holds a request for news. It is less than a page's patience, so silence means a broken link. */
export const DASHBOARD_HOLD_MS = 5000
export const ARRIVAL_SLOT_MINUTES = 15
// A column that was mapped by mistake can give each guest a type of their own.
export const TICKET_TYPES_LISTED = 100

/** `inside` counts the people on the grounds now, and the other two count tickets. */
export const Attendance = v.object({ guests: v.number(), checkedIn: v.number(), inside: v.number(), conflicts: v.number() })
export type Attendance = v.InferOutput<typeof Attendance>

/** Who was admitted. A ticket for a group is one guest, and as many people as were inside on it at once. */
export const Heads = v.object({ guests: v.number(), people: v.number() })
export type Heads = v.InferOutput<typeof Heads>

/** `expected` counts the guests whose ticket is good on that day, and any others who came. */
export const DayFigures = v.object({ date: v.string(), expected: v.number(), ...Heads.entries })
export type DayFigures = v.InferOutput<typeof DayFigures>

/** A scan as the desk shows it. */
export const DeskScan = v.object({
  ...LoggedScan.entries,
  /** Its gate or stand. */
  place: v.nullable(v.string()),
  reviewed: v.boolean(),
  /** With a conflict over a spent ticket: the admission that spent it. */
  first: v.nullable(v.object({ scannedAt: v.string(), place: v.string() })),
})
export type DeskScan = v.InferOutput<typeof DeskScan>

export const Review = v.object({
  scanIds: v.pipe(
    v.array(Id, rule('not_list')),
    v.nonEmpty(rule('no_scan_named')),
    v.maxLength(LIMITS.pageItems, rule('too_many_entries', { max: LIMITS.pageItems })),
  ),
  reviewed: v.optional(Flag, true),
})

/** `silent`: not heard from lately, so `unsent` may be out of date. */
export const StaffDevice = v.object({ ...Device.entries, silent: v.boolean() })
export type StaffDevice = v.InferOutput<typeof StaffDevice>

/** Guests whose first admission of a day was at this gate, in the slot that starts at `time`. `date` is the event's day. */
export const Arrivals = v.object({ date: v.string(), time: v.string(), gateId: v.string(), count: v.number() })
export type Arrivals = v.InferOutput<typeof Arrivals>

/** `today` and `heldBack` count the guests whom the stand has learnt by guessable codes today, and those whom it waits for. */
export const StandAtLimit = v.object({ id: v.string(), name: v.string(), today: v.number(), heldBack: v.number() })
export type StandAtLimit = v.InferOutput<typeof StandAtLimit>

export const Dashboard = v.object({
  /** Names this state. Send it as `after` to wait for the next. */
  tag: v.string(),
  guests: v.number(),
  checkedIn: v.number(),
  /** People, not tickets. */
  inside: v.number(),
  today: DayFigures,
  areas: v.array(CountedArea),
  /** How many there are, and how many have been invited and have paired a phone. */
  stands: v.object({ all: v.number(), invited: v.number(), paired: v.number() }),
  toReview: v.number(),
  reviewed: v.number(),
  /** The most common first. */
  ticketTypes: v.array(v.object({ name: v.string(), guests: v.number() })),
  /** Removed gates too, since they may have arrivals. */
  gates: v.array(v.object({ id: v.string(), name: v.string() })),
  arrivals: v.array(Arrivals),
  /** The newest of those to review. */
  conflicts: v.array(DeskScan),
  scans: v.array(DeskScan),
  devices: v.array(StaffDevice),
  standsAtLimit: v.array(StandAtLimit),
})
export type Dashboard = v.InferOutput<typeof Dashboard>

export const DASHBOARD_OPERATIONS = {
  'GET /events/:event/attendance': {
    summary: 'Count guests, check-ins, people inside and conflicts',
    who: organiser,
    reply: Attendance,
  },
  'GET /events/:event/dashboard': {
    summary: 'Counts, arrivals, conflicts, latest scans and devices, now or at their next change',
    who: organiser,
    query: v.object({
      after: textParam(
        `The \`tag\` last received. The answer then waits for a change, for up to ${DASHBOARD_HOLD_MS / 1000} seconds.`,
      ),
    }),
    reply: Dashboard,
  },
  'GET /events/:event/conflicts': {
    summary: 'List the conflicts to review, newest first',
    who: organiser,
    query: v.object({
      ...Page.entries,
      reviewed: param('`true` lists the reviewed ones instead.', v.picklist(['true', 'false'], rule('not_boolean'))),
    }),
    reply: listOf(DeskScan),
  },
  'POST /events/:event/conflicts/reviews': {
    summary: 'Mark conflicts as reviewed, or take that back',
    who: organiser,
    body: Review,
    status: 204,
  },
} as const satisfies Operations
