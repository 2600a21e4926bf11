import * as v from 'valibot'
import { Name, oneOf } from '../fields'
import { LIMITS } from '../limits'
import { columnsParam, ImportOptions, Layout, Outcome } from './import'
import { organiser, type Operations } from './operation'
import { param } from './query'
import { ProblemCode } from './replies'

/** What a column of a programme can mean. */
export const PROGRAMME_FIELDS = ['name', 'room', 'date', 'from', 'to', 'endDate', 'length', 'seats', 'booking', 'ignore'] as const
export type ProgrammeField = (typeof PROGRAMME_FIELDS)[number]

export const DATE_ORDERS = ['day_first', 'month_first'] as const
export type DateOrder = (typeof DATE_ORDERS)[number]

export const ProgrammeOptions = v.object({
  ...v.pick(ImportOptions, ['encoding', 'separator', 'sheet', 'headerRow']).entries,
  columns: columnsParam(PROGRAMME_FIELDS),
  dateOrder: param(`How to read a date such as 03/04/2027: ${DATE_ORDERS.join(' or ')}.`, oneOf(DATE_ORDERS)),
  room: param('The room of the rows that name none.', Name),
  bookedIn: param("The guests' extra field that lists the titles they booked. Those sessions then admit nobody else.", Name),
  missing: param("What becomes of the sessions on the file's days that it does not list.", oneOf(['keep', 'remove']), 'keep'),
})
export type ProgrammeOptions = v.InferOutput<typeof ProgrammeOptions>

const Slot = v.object({ name: v.string(), room: v.string(), date: v.string(), from: v.string(), to: v.string() })

export const ProgrammeReport = v.object({
  ...v.omit(Outcome, ['guessable', 'withoutCode']).entries,
  /** The rows that were taken, as they were read. */
  sessions: v.array(v.object({ row: v.number(), ...Slot.entries, capacity: v.nullable(v.number()), isBooked: v.boolean() })),
  /** The names of the rooms that are new. Each gets a gate. */
  newRooms: v.array(v.string()),
  /** The sessions on the file's days that it does not list. */
  missing: v.array(v.object({ id: v.string(), ...Slot.entries })),
})
export type ProgrammeReport = v.InferOutput<typeof ProgrammeReport>

export const ProgrammePreview = v.object({
  layout: v.object({
    ...Layout.entries,
    columns: v.array(v.object({ heading: v.string(), field: v.picklist(PROGRAMME_FIELDS), samples: v.array(v.string()) })),
  }),
  /** Why an import with these options would be refused. */
  problem: v.optional(v.object({ ...ProblemCode.entries, message: v.string() })),
  outcome: v.optional(ProgrammeReport),
})
export type ProgrammePreview = v.InferOutput<typeof ProgrammePreview>

const programme = { who: organiser, body: 'file', maxBytes: LIMITS.fileBytes, query: ProgrammeOptions } as const

export const PROGRAMME_OPERATIONS = {
  'POST /events/:event/sessions/import': { summary: 'Import a programme', ...programme, reply: ProgrammeReport },
  'POST /events/:event/sessions/import/preview': {
    summary: 'Say what importing a programme would do',
    ...programme,
    reply: ProgrammePreview,
  },
} as const satisfies Operations
