import * as v from 'valibot'
import { Choice } from '#shared/api/consent'
import * as events from '#shared/api/events'
import * as leads from '#shared/api/leads'
import { IssuedInvite } from '#shared/api/pairing'
import { listOf, Receipts } from '#shared/api/replies'
import { Allowance, Allowed, StandProfile, StandSign } from '#shared/api/stands'
import { Lead, Person } from '#shared/leads/model'
import { LIMITS } from '#shared/limits'
import { XLSX_TYPE } from '../../spreadsheet/xlsx'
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
  'PUT /events/:event/exhibitors/:exhibitor': {
    summary: "Replace a stand's profile, tags and questions",
    who: standOrOrganiser,
    body: StandProfile,
    reply: StandProfile,
  },
  'POST /events/:event/exhibitors/:exhibitor/invites': {
    summary: 'Invite one colleague to the stand',
    who: standOrOrganiser,
    status: 201,
    reply: IssuedInvite,
  },
  'POST /events/:event/exhibitors/:exhibitor/allowances': {
    summary: 'Let a stand learn more guests by guessable codes, starting with its leads that are held back',
    who: organiser,
    body: Allowance,
    reply: Allowed,
  },
  'GET /events/:event/exhibitors/:exhibitor/leads': {
    summary: "List a stand's leads, newest first",
    who: standOrOrganiser,
    query: paged,
    reply: listOf(Lead),
  },
  'GET /events/:event/exhibitors/:exhibitor/leads.csv': {
    summary: "Export a stand's leads",
    who: standOrOrganiser,
    reply: 'text/csv',
  },
  'GET /events/:event/exhibitors/:exhibitor/leads.xlsx': {
    summary: "Export a stand's leads as a workbook",
    who: standOrOrganiser,
    reply: XLSX_TYPE,
  },
  'GET /events/:event/exhibitors/:exhibitor/leads.vcf': {
    summary: "Export a stand's leads as vCards",
    who: standOrOrganiser,
    reply: 'text/vcard',
  },
  'GET /events/:event/exhibitors/:exhibitor/cards.zip': {
    summary: "Export the pictures of a stand's leads",
    who: standOrOrganiser,
    reply: 'application/zip',
  },
  'GET /events/:event/exhibitors/:exhibitor/pictures/:picture': {
    summary: 'A picture of a business card',
    who: standOrOrganiser,
    reply: 'image/*',
  },
  'PUT /pictures/:picture': {
    summary: 'Store the picture that a note names',
    who: ['exhibitor'],
    body: 'file',
    maxBytes: LIMITS.pictureBytes,
    reply: Receipts,
  },
  'POST /choices': { summary: "A guest's word on sharing their details", who: ['guest'], body: Choice, reply: Receipts },
  'GET /events/:event/extra-fields': {
    summary: "The headings of the guests' extra fields",
    who: organiser,
    reply: v.array(v.string()),
  },
  'POST /badges/lookup': {
    summary: 'What a badge shares with this stand; starts no lead',
    who: ['exhibitor'],
    body: leads.BadgeQuestion,
    reply: Person,
  },
  'POST /notes': {
    summary: 'Store notes on leads',
    who: ['exhibitor'],
    body: leads.NoteBatch,
    maxBytes: LIMITS.batchBytes,
    documentedBody: v.object({ notes: v.array(leads.Note) }),
    reply: Receipts,
  },
  'GET /stands/:stand': { summary: "A stand's public profile and contact form", who: 'anyone', reply: StandSign },
  'POST /stands/:stand/contacts': {
    summary: "Send a stand's contact form",
    who: 'anyone',
    body: leads.ContactForm,
    reply: Receipts,
  },
} as const satisfies Operations
