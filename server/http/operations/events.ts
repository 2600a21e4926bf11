import { Gate } from '#shared/admission/model'
import * as events from '#shared/api/events'
import { Created, listOf } from '#shared/api/replies'
import { organiser, paged, type Operations } from '../operation'

export const EVENTS = {
  'GET /events': { summary: 'List events, newest first', who: organiser, query: paged, reply: listOf(events.Event) },
  'POST /events': {
    summary: 'Create an event with one gate',
    who: organiser,
    body: events.NewEvent,
    status: 201,
    reply: Created,
  },
  'GET /events/:event': { summary: 'An event and its gates', who: organiser, reply: events.EventWithGates },
  'PATCH /events/:event': { summary: 'Change an event', who: organiser, body: events.EventChanges, reply: events.EventWithGates },
  'POST /events/:event/gates': { summary: 'Add a gate', who: organiser, body: events.GateRules, status: 201, reply: Gate },
  'PUT /events/:event/gates/:gate': {
    summary: "Replace a gate's name and rules",
    who: organiser,
    body: events.GateRules,
    reply: Gate,
  },
  'DELETE /events/:event/gates/:gate': { summary: 'Remove a gate; its scans stay', who: organiser, status: 204 },
} as const satisfies Operations
