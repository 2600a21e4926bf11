import * as v from 'valibot'
import { CalendarDate } from '../fields'
import { organiser, type Operations } from './operation'
import { Page } from './query'
import { listOf } from './replies'

const Named = v.object({ id: v.string(), name: v.string() })

/** What deleting an event would take away, and what it would leave. */
export const DeletionPreview = v.object({
  guests: v.number(),
  scans: v.number(),
  stands: v.number(),
  /** Devices that held unsent items when they last synced. */
  unsent: v.array(v.object({ ...Named.entries, items: v.number() })),
  /** Stands with leads that are new or changed since their last export. */
  unexported: v.array(v.object({ ...Named.entries, leads: v.number() })),
  /** What Foyer has saved in the data folder's `backups` since the event was made. */
  backups: v.array(v.string()),
  database: v.picklist(['sqlite', 'postgres']),
})
export type DeletionPreview = v.InferOutput<typeof DeletionPreview>

const DeletionDate = v.object({ deleteOn: v.nullable(CalendarDate) })

const forAllEvents = { who: organiser, scope: 'all_events' } as const

export const DELETION_OPERATIONS = {
  'GET /events/:event/deletion': { summary: 'Say what deleting an event would lose', who: organiser, reply: DeletionPreview },
  'PUT /events/:event/deletion': {
    summary: 'Set the date on which an event is deleted, or with `null` none',
    ...forAllEvents,
    body: DeletionDate,
    reply: DeletionDate,
  },
  'DELETE /events/:event': {
    summary: "Delete an event for good. The answer is 202 if the database's file is cleared later.",
    ...forAllEvents,
    status: 204,
  },
  'GET /deleted-events': {
    summary: 'List the events that were deleted, newest first',
    who: organiser,
    query: Page,
    reply: listOf(v.object({ id: v.string(), deletedAt: v.string(), finishedAt: v.nullable(v.string()) })),
  },
} as const satisfies Operations
