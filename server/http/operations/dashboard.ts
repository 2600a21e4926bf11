import * as events from '#shared/api/events'
import { organiser, type Operations } from '../operation'

export const DASHBOARD = {
  'GET /events/:event/attendance': { summary: 'Count guests, check-ins and conflicts', who: organiser, reply: events.Attendance },
} as const satisfies Operations
