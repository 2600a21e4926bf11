import * as v from 'valibot'
import * as integrations from '#shared/api/integrations'
import { listOf } from '#shared/api/replies'
import { LIMITS } from '#shared/limits'
import { organiser, paged, type Operations } from '../operation'

export const INTEGRATIONS = {
  'POST /ingest': {
    summary: 'Store one scan from barcode-server or scanner-cli',
    who: ['door', 'exhibitor'],
    body: integrations.Ingest,
    maxBytes: LIMITS.batchBytes,
    reply: integrations.Ingested,
  },
  'GET /events/:event/destinations': {
    summary: 'List webhooks and MQTT brokers',
    who: organiser,
    query: paged,
    reply: listOf(integrations.Destination),
  },
  'POST /events/:event/destinations': {
    summary: 'Send scans to a webhook or an MQTT broker',
    who: organiser,
    body: integrations.NewDestination,
    status: 201,
    reply: integrations.Destination,
  },
  'PATCH /events/:event/destinations/:destination': {
    summary: 'Change, pause or resume a destination, and try what waits at once',
    who: organiser,
    body: integrations.DestinationChanges,
    status: 204,
  },
  'DELETE /events/:event/destinations/:destination': { summary: 'Remove a destination and its log', who: organiser, status: 204 },
  'POST /events/:event/destinations/:destination/test': {
    summary: 'Send a test message, and give the answer to it',
    who: organiser,
    reply: integrations.Delivery,
  },
  'POST /events/:event/destinations/:destination/skip': {
    summary: 'Give up the message that is failing',
    who: organiser,
    status: 204,
  },
  'GET /events/:event/destinations/:destination/deliveries': {
    summary: "List a destination's latest attempts, newest first",
    who: organiser,
    query: paged,
    reply: listOf(integrations.Delivery),
  },
  'GET /events/:event/feed': {
    summary: 'A WebSocket that sends each scan',
    who: organiser,
    query: {
      'Client-ID': 'Also a header. A client that comes back with it hears what it missed.',
      'Drop-Event-Queue': 'Also a header. If present, what was missed is dropped.',
      'X-Auth-Token': 'The token, for a client that cannot set headers.',
      after: 'Start after the message with this `seq`. 0 gives the whole log.',
      binary: 'If present, messages come as binary frames, as from barcode-server.',
      changes: 'If present, corrections and undos are sent too.',
    },
  },
  'GET /events/:event/feed/devices': {
    summary: 'List the devices that scan, as barcode-server does',
    who: organiser,
    reply: v.array(integrations.FeedDevice),
  },
  'GET /events/:event/feed/clients': {
    summary: 'List the feed clients that have a cursor',
    who: organiser,
    query: paged,
    reply: listOf(integrations.FeedClient),
  },
  'DELETE /events/:event/feed/clients/:client': {
    summary: 'Disconnect a feed client and forget its cursor',
    who: organiser,
    status: 204,
  },
  'GET /metrics': {
    summary: 'Metrics for Prometheus. FOYER_METRICS_TOKEN opens this route too.',
    who: organiser,
    takesMetricsToken: true,
    reply: 'text/plain',
  },
} as const satisfies Operations
