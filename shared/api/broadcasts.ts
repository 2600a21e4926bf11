import * as v from 'valibot'
import { LANGUAGE } from '../broadcast/metadata'
import { rule, text } from '../fields'
import { organiser, type Operations } from './operation'
import { PaperQuery, SignPlan } from './print'
import { Page, textParam } from './query'
import { listOf } from './replies'

/** With these lengths a sign's link always fits a QR code. Every phone of an event holds all of its broadcasts. */
export const BROADCAST_LIMITS = { uriLength: 512, hallLength: 60, inEvent: 200 } as const

const LANGUAGE_RULE = rule('not_language')

export const NewBroadcast = v.object({
  /** The transmitter's code. */
  uri: text(BROADCAST_LIMITS.uriLength),
  hall: v.pipe(text(BROADCAST_LIMITS.hallLength), v.nonEmpty(rule('empty'))),
  language: v.pipe(v.string(LANGUAGE_RULE), v.regex(LANGUAGE, LANGUAGE_RULE)),
})
export type NewBroadcast = v.InferOutput<typeof NewBroadcast>

/** `uri` holds the key of an encrypted broadcast, so only the event's own devices get this. */
export const ListedBroadcast = v.object({
  id: v.string(),
  name: v.string(),
  hall: v.string(),
  language: v.string(),
  uri: v.string(),
})
export type ListedBroadcast = v.InferOutput<typeof ListedBroadcast>

/** `url` opens its listening page. */
export const LinkedBroadcast = v.object({ ...ListedBroadcast.entries, url: v.string() })
export type LinkedBroadcast = v.InferOutput<typeof LinkedBroadcast>

const SignQuery = v.object({ ...PaperQuery.entries, broadcast: textParam("A broadcast's id, for that sign alone.") })

export const BROADCAST_OPERATIONS = {
  'GET /events/:event/broadcasts': { summary: 'List broadcasts', who: organiser, query: Page, reply: listOf(LinkedBroadcast) },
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
    query: SignQuery,
    reply: SignPlan,
  },
  'GET /events/:event/broadcast-signs.pdf': {
    summary: 'Print broadcast signs',
    who: organiser,
    query: SignQuery,
    reply: 'application/pdf',
  },
} as const satisfies Operations
