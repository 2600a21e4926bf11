import * as v from 'valibot'
import { Gate } from '#shared/admission/model'
import { DemoKit } from '#shared/api/demo'
import * as events from '#shared/api/events'
import * as leads from '#shared/api/leads'
import { OutboxFile } from '#shared/api/outbox-file'
import * as pairing from '#shared/api/pairing'
import { Created, listOf, Receipts } from '#shared/api/replies'
import * as scans from '#shared/api/scans'
import { SyncReply } from '#shared/api/sync'
import { LIMITS } from '#shared/limits'
import { DOOR_ROLES, ROLES, type Role } from '#shared/roles'

export interface Operation {
  summary: string
  who: 'anyone' | readonly Role[]
  body?: v.GenericSchema | 'file'
  /** The body as documented, where `body` leaves a batch's items to be checked one by one. */
  documentedBody?: v.GenericSchema
  maxBytes?: number
  query?: Record<string, string>
  status?: 201 | 204
  reply?: v.GenericSchema | 'csv'
}

const organiser = ['organiser'] as const
const standOrOrganiser = ['organiser', 'exhibitor'] as const
const paged = { limit: `Items in a page, up to ${LIMITS.pageItems}.`, cursor: 'The `next` of the page before.' }

/**
 * Every route under /api/v1, with who may call it and what it takes. `defineOperation` enforces
 * this table and the OpenAPI file is made from it. A device reaches only its own `:event` and `:exhibitor`.
 */
export const OPERATIONS = {
  'GET /health': { summary: 'Answers once the server is ready', who: 'anyone', reply: v.object({ status: v.literal('ok') }) },
  'GET /openapi.json': { summary: 'This description', who: 'anyone' },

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
  'GET /events/:event/attendance': { summary: 'Count guests, check-ins and conflicts', who: organiser, reply: events.Attendance },
  'POST /events/:event/gates': { summary: 'Add a gate', who: organiser, body: events.GateRules, status: 201, reply: Gate },
  'PUT /events/:event/gates/:gate': {
    summary: "Replace a gate's name and rules",
    who: organiser,
    body: events.GateRules,
    reply: Gate,
  },

  'GET /events/:event/guests': { summary: 'List guests', who: organiser, query: paged, reply: listOf(events.Guest) },
  'POST /events/:event/guests/import': {
    summary: 'Import a guest list',
    who: organiser,
    body: 'file',
    maxBytes: LIMITS.fileBytes,
    reply: events.ImportReport,
  },

  'GET /events/:event/invites': {
    summary: 'List invites that still work',
    who: organiser,
    query: paged,
    reply: listOf(pairing.OpenInvite),
  },
  'POST /events/:event/invites': {
    summary: 'Make an invite',
    who: organiser,
    body: pairing.NewInvite,
    status: 201,
    reply: pairing.IssuedInvite,
  },
  'DELETE /invites/:invite': { summary: 'Revoke an invite', who: organiser, status: 204 },
  'POST /invites/preview': {
    summary: 'Say what an invite grants, without spending it',
    who: 'anyone',
    body: pairing.InviteQuestion,
    reply: pairing.GrantLabel,
  },
  'POST /devices': {
    summary: 'Exchange an invite for a token',
    who: 'anyone',
    body: pairing.NewDevice,
    status: 201,
    reply: pairing.PairedDevice,
  },
  'GET /events/:event/devices': {
    summary: "List the event's devices and the organisers'",
    who: organiser,
    query: paged,
    reply: listOf(pairing.Device),
  },
  'DELETE /devices/:device': { summary: 'Revoke a device', who: organiser, status: 204 },

  'POST /scans': {
    summary: 'Store scans and answer each',
    who: [...DOOR_ROLES, 'exhibitor'],
    body: scans.ScanBatch,
    maxBytes: LIMITS.batchBytes,
    documentedBody: v.object({ ...scans.ScanBatch.entries, scans: v.array(scans.Scan) }),
    reply: scans.ScanResults,
  },
  'GET /events/:event/scans': {
    summary: 'List the scan log in order of arrival',
    who: organiser,
    query: { ...paged, order: '`newest` reverses the order.' },
    reply: listOf(scans.LoggedScan),
  },
  'GET /events/:event/sync': {
    summary: 'What a phone needs to work offline; doors get the roster',
    who: ROLES,
    reply: SyncReply,
    query: {
      cursor: 'The roster cursor that the phone holds.',
      fairTag: 'The `fairTag` that the phone holds.',
      unsent: 'Items in its outbox.',
    },
  },
  'POST /outbox-files': {
    summary: "Take in a phone's saved outbox",
    who: organiser,
    body: OutboxFile,
    maxBytes: LIMITS.fileBytes,
    reply: Receipts,
  },

  'GET /events/:event/exhibitors': { summary: 'List stands', who: organiser, query: paged, reply: listOf(events.Stand) },
  'POST /events/:event/exhibitors': {
    summary: 'Add a stand',
    who: organiser,
    body: events.NewStand,
    status: 201,
    reply: events.Stand,
  },
  'GET /events/:event/exhibitors/:exhibitor/leads': {
    summary: "List a stand's leads, newest first",
    who: standOrOrganiser,
    query: paged,
    reply: listOf(leads.Lead),
  },
  'GET /events/:event/exhibitors/:exhibitor/leads.csv': {
    summary: "Export a stand's leads",
    who: standOrOrganiser,
    reply: 'csv',
  },
  'POST /badges/lookup': {
    summary: 'What a badge shares with this stand; stores nothing',
    who: ['exhibitor'],
    body: leads.BadgeQuestion,
    reply: leads.Person,
  },
  'POST /notes': {
    summary: 'Store notes on leads',
    who: ['exhibitor'],
    body: leads.NoteBatch,
    maxBytes: LIMITS.batchBytes,
    documentedBody: v.object({ notes: v.array(leads.Note) }),
    reply: Receipts,
  },
  'GET /stands/:stand': { summary: "The name on a stand's contact form", who: 'anyone', reply: events.StandSign },
  'POST /stands/:stand/contacts': {
    summary: "Send a stand's contact form",
    who: 'anyone',
    body: leads.ContactForm,
    reply: Receipts,
  },

  'GET /demo': { summary: "The demo fair's samples", who: organiser, reply: DemoKit },
  'DELETE /demo': { summary: 'Remove the demo fair', who: organiser, status: 204 },
} as const satisfies Record<string, Operation>
