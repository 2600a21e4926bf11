import * as v from 'valibot'
import * as events from '#shared/api/events'
import * as leads from '#shared/api/leads'
import { listOf, Receipts } from '#shared/api/replies'
import { LIMITS } from '#shared/limits'
import { organiser, paged, standOrOrganiser, type Operations } from '../operation'

export const LEADS = {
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
    reply: 'text/csv',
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
} as const satisfies Operations
