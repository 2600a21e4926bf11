import * as v from 'valibot'
import { Area, ClockTime, ENTRY_RULES, Session, type EntryRule } from '../admission/model'
import { CalendarDate, Id, Line, list, Name, oneOf, rule, wholeNumber } from '../fields'
import { LIMITS } from '../limits'
import { organiser, type Operations } from './operation'
import { param } from './query'
import { listOf } from './replies'

const Capacity = v.nullish(wholeNumber(0, 1_000_000), null)

export const NewRequirement = v.nullish(v.object({ field: Name, values: v.pipe(list(Name, 100), v.nonEmpty(rule('empty'))) }))

export const AreaRules = v.object({ name: Name, capacity: Capacity })
export type AreaRules = v.InferOutput<typeof AreaRules>

/** People leave a room unscanned, so its gate lets them back in. They keep their one seat. */
export const ROOM_ENTRY: EntryRule = 'always'

/** With `entry`, the area gets a gate of the same name with that rule. */
export const NewArea = v.object({ ...AreaRules.entries, entry: v.optional(oneOf(ENTRY_RULES)) })
export type NewArea = v.InferOutput<typeof NewArea>

/** It runs past midnight when `to` is not after `from`. */
export const SessionRules = v.object({
  ...AreaRules.entries,
  areaId: Id,
  date: CalendarDate,
  from: ClockTime,
  to: ClockTime,
  requires: NewRequirement,
})
export type SessionRules = v.InferOutput<typeof SessionRules>

/** In a room with a programme, `inside` counts the session `sessionId` that its door is on. */
export const CountedArea = v.object({ ...Area.entries, inside: v.number(), sessionId: v.optional(v.string()) })
export type CountedArea = v.InferOutput<typeof CountedArea>

/** `values` are the most common of `total`. */
export const ExtraValues = v.object({ values: v.array(v.object({ value: v.string(), guests: v.number() })), total: v.number() })
export type ExtraValues = v.InferOutput<typeof ExtraValues>

/** The guests, other than cancelled ones, who meet what the gate or session `id` requires. */
export const Booking = v.object({ id: v.string(), guests: v.number() })
export type Booking = v.InferOutput<typeof Booking>

export const AREA_OPERATIONS = {
  'GET /events/:event/areas': { summary: 'List the areas, with who is inside now', who: organiser, reply: listOf(CountedArea) },
  'POST /events/:event/areas': {
    summary: `Add an area, up to ${LIMITS.areas}. A gate with its id leads into it.`,
    who: organiser,
    body: NewArea,
    status: 201,
    reply: Area,
  },
  'PUT /events/:event/areas/:area': { summary: "Replace an area's name and seats", who: organiser, body: AreaRules, reply: Area },
  'DELETE /events/:event/areas/:area': {
    summary: 'Remove an area with its gates and sessions; its scans stay',
    who: organiser,
    status: 204,
  },
  'GET /events/:event/sessions': { summary: 'List the programme, in the order of time', who: organiser, reply: listOf(Session) },
  'POST /events/:event/sessions': {
    summary: 'Add a talk or a workshop to the programme',
    who: organiser,
    body: SessionRules,
    status: 201,
    reply: Session,
  },
  'PUT /events/:event/sessions/:session': { summary: 'Replace a session', who: organiser, body: SessionRules, reply: Session },
  'DELETE /events/:event/sessions/:session': { summary: 'Remove a session; its scans stay', who: organiser, status: 204 },
  'GET /events/:event/extra-values': {
    summary: 'The values that guests hold in an extra field, each item of a list by itself',
    who: organiser,
    query: v.object({ field: param("The field's heading, in any letter case.", Line, '') }),
    reply: ExtraValues,
  },
  'GET /events/:event/bookings': {
    summary: 'Count the guests who meet what each gate and session requires',
    who: organiser,
    reply: listOf(Booking),
  },
} as const satisfies Operations
