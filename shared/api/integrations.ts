import * as v from 'valibot'
import type { Direction, Outcome } from '../admission/model'
import { Flag, Line, rule, text } from '../fields'
import { LIMITS } from '../limits'
import { isDateTime } from '../time'
import { organiser, type Operations } from './operation'
import { count, Page, param, presenceParam, textParam } from './query'
import { listOf } from './replies'
import { ScanResult } from './scans'
import type { LogOutcome } from './scans'

const ID_RULE = rule('not_scan_id', { max: LIMITS.nameLength })
const DATE_RULE = rule('not_date_time')

/** What barcode-server and scanner-cli post. Their other keys are ignored. */
export const Ingest = v.object({
  /** Any text: a scanner sends whatever is held before it, and barcode-server repeats a refused request for hours. */
  barcode: v.string(rule('not_text')),
  id: v.nullish(v.union([v.pipe(v.string(), v.maxLength(LIMITS.nameLength, ID_RULE)), v.number()], ID_RULE)),
  date: v.nullish(
    v.pipe(
      v.string(DATE_RULE),
      v.regex(/^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?$/, DATE_RULE),
      v.check(isDateTime, rule('no_such_time')),
    ),
  ),
})
export type Ingest = v.InferOutput<typeof Ingest>

export const Ingested = v.object({
  id: v.union([v.string(), v.number()]),
  outcome: v.string(),
  ...v.pick(ScanResult, ['cause', 'group', 'seats']).entries,
})
export type Ingested = v.InferOutput<typeof Ingested>

/** A device as barcode-server lists it. */
export const FeedDevice = v.object({ name: v.string(), path: v.string(), vendorId: v.string(), productId: v.string() })
export type FeedDevice = v.InferOutput<typeof FeedDevice>

/** What every consumer hears. The first five keys are barcode-server's. */
export interface ScanMessage {
  id: string
  serverId: string
  date: string
  device: FeedDevice
  barcode: string
  type: 'scan.recorded' | 'scan.corrected' | 'scan.undone'
  seq: number
  outcome: LogOutcome
  shown: Outcome | null
  verdict: LogOutcome
  conflict: boolean
  undone: boolean
  undoes: string | null
  direction: Direction | null
  gate: { id: string; name: string } | null
  stand: { id: string; name: string } | null
  guest: { id: string; name: string; company: string; ticketType: string } | null
}

export const DESTINATION_KINDS = ['webhook', 'mqtt'] as const
export type DestinationKind = (typeof DESTINATION_KINDS)[number]
export const DEFAULT_TOPIC = 'foyer/scans'

const Address = text(2000)

/** The address decides the kind: http(s) is a webhook, mqtt(s) a broker. The topic and the login are a broker's. */
export const NewDestination = v.object({
  url: Address,
  topic: v.optional(v.pipe(Line, v.regex(/^(?!\$)[^#+\p{Cc}]+$/u, rule('not_topic')))),
  username: v.optional(Line),
  password: v.optional(v.pipe(v.string(rule('not_text')), v.regex(/^\P{Cc}{0,2000}$/u, rule('not_one_line', { max: 2000 })))),
  /** Starts with the scans that are already in the log. */
  fromStart: v.optional(Flag),
})
export type NewDestination = v.InferOutput<typeof NewDestination>

export const DestinationChanges = v.partial(v.object({ ...v.omit(NewDestination, ['fromStart']).entries, paused: Flag }))
export type DestinationChanges = v.InferOutput<typeof DestinationChanges>

export const Destination = v.object({
  id: v.string(),
  kind: v.picklist(DESTINATION_KINDS),
  url: v.string(),
  /** A webhook's signing secret. A broker's password is never given back. */
  secret: v.nullable(v.string()),
  topic: v.nullable(v.string()),
  username: v.nullable(v.string()),
  paused: v.boolean(),
  backlog: v.number(),
  /** Why the first message that waits was not taken. */
  failure: v.nullable(v.string()),
  retryAt: v.nullable(v.string()),
})
export type Destination = v.InferOutput<typeof Destination>

export const Delivery = v.object({
  id: v.string(),
  at: v.string(),
  type: v.string(),
  scanId: v.nullable(v.string()),
  delivered: v.boolean(),
  detail: v.string(),
  ms: v.number(),
})
export type Delivery = v.InferOutput<typeof Delivery>

export const FeedClient = v.object({
  id: v.string(),
  clientId: v.string(),
  connected: v.boolean(),
  connectedAt: v.string(),
  backlog: v.number(),
})
export type FeedClient = v.InferOutput<typeof FeedClient>

const FeedQuery = v.object({
  'Client-ID': textParam('Also a header. A client that comes back with it hears what it missed.'),
  'Drop-Event-Queue': presenceParam('Also a header. If present, what was missed is dropped.'),
  'X-Auth-Token': textParam('The token, for a client that cannot set headers.'),
  after: param('Start after the message with this `seq`. 0 gives the whole log.', count(rule('not_seq'))),
  binary: presenceParam('If present, messages come as binary frames, as from barcode-server.'),
  changes: presenceParam('If present, corrections and undos are sent too.'),
})
export type FeedQuery = v.InferOutput<typeof FeedQuery>

export const INTEGRATION_OPERATIONS = {
  'POST /ingest': {
    summary: 'Store one scan from barcode-server or scanner-cli',
    who: ['door', 'exhibitor'],
    body: Ingest,
    maxBytes: LIMITS.batchBytes,
    reply: Ingested,
  },
  'GET /events/:event/destinations': {
    summary: 'List webhooks and MQTT brokers',
    who: organiser,
    query: Page,
    reply: listOf(Destination),
  },
  'POST /events/:event/destinations': {
    summary: 'Send scans to a webhook or an MQTT broker',
    who: organiser,
    body: NewDestination,
    status: 201,
    reply: Destination,
  },
  'PATCH /events/:event/destinations/:destination': {
    summary: 'Change, pause or resume a destination, and try what waits at once',
    who: organiser,
    body: DestinationChanges,
    status: 204,
  },
  'DELETE /events/:event/destinations/:destination': { summary: 'Remove a destination and its log', who: organiser, status: 204 },
  'POST /events/:event/destinations/:destination/test': {
    summary: 'Send a test message, and give the answer to it',
    who: organiser,
    reply: Delivery,
  },
  'POST /events/:event/destinations/:destination/skip': {
    summary: 'Give up the message that is failing',
    who: organiser,
    status: 204,
  },
  'GET /events/:event/destinations/:destination/deliveries': {
    summary: "List a destination's latest attempts, newest first",
    who: organiser,
    query: Page,
    reply: listOf(Delivery),
  },
  'GET /events/:event/feed': { summary: 'A WebSocket that sends each scan', who: organiser, query: FeedQuery },
  'GET /events/:event/feed/devices': {
    summary: 'List the devices that scan, as barcode-server does',
    who: organiser,
    reply: v.array(FeedDevice),
  },
  'GET /events/:event/feed/clients': {
    summary: 'List the feed clients that have a cursor',
    who: organiser,
    query: Page,
    reply: listOf(FeedClient),
  },
  'DELETE /events/:event/feed/clients/:client': {
    summary: 'Disconnect a feed client and forget its cursor',
    who: organiser,
    status: 204,
  },
} as const satisfies Operations
