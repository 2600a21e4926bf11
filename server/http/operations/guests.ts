import * as events from '#shared/api/events'
import { listOf } from '#shared/api/replies'
import { organiser, paged, type Operations } from '../operation'

export const GUESTS = {
  'GET /events/:event/guests': { summary: 'List guests', who: organiser, query: paged, reply: listOf(events.Guest) },
} as const satisfies Operations
