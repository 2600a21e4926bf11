import { LinkedBroadcast, NewBroadcast } from '#shared/api/broadcasts'
import { SIGN_PAPERS, SignPlan } from '#shared/api/print'
import { listOf } from '#shared/api/replies'
import { organiser, paged, type Operations } from '../operation'

const signs = {
  paper: `One of ${Object.keys(SIGN_PAPERS).join(', ')}. The first is the default.`,
  broadcast: "A broadcast's id, for that sign alone.",
}

export const BROADCASTS = {
  'GET /events/:event/broadcasts': { summary: 'List broadcasts', who: organiser, query: paged, reply: listOf(LinkedBroadcast) },
  'POST /events/:event/broadcasts': {
    summary: "Add a broadcast by its transmitter's code",
    who: organiser,
    body: NewBroadcast,
    status: 201,
    reply: LinkedBroadcast,
  },
  'PUT /events/:event/broadcasts/:broadcast': {
    summary: "Replace a broadcast's code, hall and language",
    who: organiser,
    body: NewBroadcast,
    reply: LinkedBroadcast,
  },
  'DELETE /events/:event/broadcasts/:broadcast': { summary: 'Remove a broadcast', who: organiser, status: 204 },
  'GET /events/:event/broadcast-signs/plan': {
    summary: 'Count the broadcast signs of a print, and list what will not print as it should',
    who: organiser,
    query: signs,
    reply: SignPlan,
  },
  'GET /events/:event/broadcast-signs.pdf': {
    summary: 'Print broadcast signs',
    who: organiser,
    query: signs,
    reply: 'application/pdf',
  },
} as const satisfies Operations
