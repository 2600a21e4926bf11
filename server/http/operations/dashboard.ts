import { Attendance, Dashboard, DASHBOARD_HOLD_MS, DeskScan, Review } from '#shared/api/dashboard'
import { listOf } from '#shared/api/replies'
import { organiser, paged, type Operations } from '../operation'

export const DASHBOARD = {
  'GET /events/:event/attendance': { summary: 'Count guests, check-ins and conflicts', who: organiser, reply: Attendance },
  'GET /events/:event/dashboard': {
    summary: 'Counts, arrivals, conflicts, latest scans and devices, now or at their next change',
    who: organiser,
    query: {
      after: `The \`tag\` last received. The answer then waits for a change, for up to ${DASHBOARD_HOLD_MS / 1000} seconds.`,
    },
    reply: Dashboard,
  },
  'GET /events/:event/conflicts': {
    summary: 'List the conflicts to review, newest first',
    who: organiser,
    query: { ...paged, reviewed: '`true` lists the reviewed ones instead.' },
    reply: listOf(DeskScan),
  },
  'POST /events/:event/conflicts/reviews': {
    summary: 'Mark conflicts as reviewed, or take that back',
    who: organiser,
    body: Review,
    status: 204,
  },
} as const satisfies Operations
