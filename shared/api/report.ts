import * as v from 'valibot'
import { DayFigures, Heads } from './dashboard'
import { organiser, XLSX_TYPE, type Operations } from './operation'
import { PaperQuery } from './print'

/** `expected` are the guests who came and the no-shows, who hold a valid ticket and were never admitted. */
const Turnout = v.object({ guests: v.number(), expected: v.number(), checkedIn: v.number(), noShows: v.number() })
export type Turnout = v.InferOutput<typeof Turnout>

const Place = v.object({ id: v.string(), name: v.string(), capacity: v.nullable(v.number()), ...Heads.entries })

export const Report = v.object({
  generatedAt: v.string(),
  /** False until the fair's last day has ended, while a no-show may still come. True for an event without dates. */
  isFinal: v.boolean(),
  ...Turnout.entries,
  people: v.number(),
  leads: v.number(),
  /** Each day of the fair, and any other on which someone came. */
  days: v.array(
    v.object({
      ...DayFigures.entries,
      /** Guests by the hour of their first admission. Every day lists the same hours. */
      hours: v.array(v.object({ from: v.string(), guests: v.number() })),
    }),
  ),
  /** The most common first. '' is no type, and null stands for all types after the hundredth. */
  ticketTypes: v.array(v.object({ name: v.nullable(v.string()), ...Turnout.entries })),
  /** A room includes its sessions. Removed areas and sessions are listed if anyone came to them. */
  areas: v.array(v.object({ ...Place.entries, days: v.array(v.object({ date: v.string(), ...Heads.entries })) })),
  sessions: v.array(v.object({ ...Place.entries, areaId: v.string(), date: v.string(), from: v.string(), to: v.string() })),
  /** The most leads first. */
  stands: v.array(v.object({ id: v.string(), name: v.string(), leads: v.number() })),
})
export type Report = v.InferOutput<typeof Report>

const ATTENDANCE = 'Export the attendance of each day, area and session'

export const REPORT_OPERATIONS = {
  'GET /events/:event/report': {
    summary: 'Attendance by day, hour, ticket type, area and session, no-shows, and leads by stand',
    who: organiser,
    reply: Report,
  },
  'GET /events/:event/report.pdf': {
    summary: 'The report, with charts',
    who: organiser,
    query: PaperQuery,
    reply: 'application/pdf',
  },
  'GET /events/:event/attendance.csv': { summary: ATTENDANCE, who: organiser, reply: 'text/csv' },
  'GET /events/:event/attendance.xlsx': { summary: ATTENDANCE, who: organiser, reply: XLSX_TYPE },
} as const satisfies Operations
