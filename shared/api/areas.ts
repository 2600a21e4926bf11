import * as v from 'valibot'
import { Area, ClockTime, Session } from '../admission/model'
import { CalendarDate, Id, list, Name, rule, wholeNumber } from '../fields'
import { LIMITS } from '../limits'
import { organiser, type Operations } from './operation'
import { listOf } from './replies'

const Capacity = v.nullish(wholeNumber(0, 1_000_000), null)

export const NewRequirement = v.nullish(v.object({ field: Name, values: v.pipe(list(Name, 100), v.nonEmpty(rule('empty'))) }))

export const AreaRules = v.object({ name: Name, capacity: Capacity })
export type AreaRules = v.InferOutput<typeof AreaRules>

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

export const AREA_OPERATIONS = {
  'GET /events/:event/areas': { summary: 'List the areas, with who is inside now', who: organiser, reply: listOf(CountedArea) },
  'POST /events/:event/areas': {
    summary: `Add an area, up to ${LIMITS.areas}. A gate with its id leads into it.`,
    who: organiser,
    body: AreaRules,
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
} as const satisfies Operations
