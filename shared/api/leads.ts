import * as v from 'valibot'
import { BookingCode, Id, Instant, Line, Name, oneOf, rule, text } from '../fields'
import { Answer, Facts, Lead, Person, shortList } from '../leads/model'
import { LIMITS } from '../limits'
import { isCalendarDate } from '../time'
import { standOrOrganiser, XLSX_TYPE, type Operations } from './operation'
import { Page } from './query'
import { listOf, Receipts } from './replies'

const NoteText = text(LIMITS.noteLength)

const ContactDetails = v.object({
  name: v.optional(Line, ''),
  email: v.optional(Line, ''),
  company: v.optional(Line, ''),
  phone: v.optional(Line, ''),
})

/** `Facts` also reads stored entries, which may hold a day that does not exist and must still open. */
const NewFacts = v.pipe(
  Facts,
  v.forward(
    v.check(({ followUp }) => !followUp || isCalendarDate(followUp), rule('no_such_date')),
    ['followUp'],
  ),
)

/** A note names its lead by a badge's `code` or by `leadId`, or starts one from a `contact`, or `deletes` entries. */
export const Note = v.pipe(
  v.object({
    id: Id,
    writtenAt: Instant,
    text: v.optional(NoteText, ''),
    code: v.optional(BookingCode),
    leadId: v.optional(Id),
    /** Beside `leadId`, it corrects the lead's details. */
    contact: v.optional(ContactDetails),
    /** Where a `contact` that starts a lead came from. */
    from: v.optional(oneOf(['card', 'hand'])),
    facts: v.optional(NewFacts),
    pictureId: v.optional(Id),
    deletes: v.optional(
      v.pipe(v.array(Id, rule('not_list')), v.maxLength(LIMITS.pageItems, rule('too_many_ids', { max: LIMITS.pageItems }))),
    ),
  }),
  v.check(
    ({ code, leadId, contact, deletes }) => [code, leadId ?? contact, deletes].filter(Boolean).length === 1,
    rule('note_subject'),
  ),
)
export type Note = v.InferOutput<typeof Note>

export const NoteBatch = v.object({ notes: v.array(v.unknown(), rule('not_list')) })

export const ContactForm = v.object({
  id: Id,
  writtenAt: Instant,
  ...ContactDetails.entries,
  name: Name,
  email: v.pipe(Line, v.regex(/^[^\s@]+@[^\s@]+$/, rule('not_email'))),
  message: v.optional(NoteText, ''),
  answers: v.optional(shortList(Answer)),
})
export type ContactForm = v.InferOutput<typeof ContactForm>

export const BadgeQuestion = v.object({ code: BookingCode })

export const LEAD_OPERATIONS = {
  'GET /events/:event/exhibitors/:exhibitor/leads': {
    summary: "List a stand's leads, newest first",
    who: standOrOrganiser,
    query: Page,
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
  'POST /badges/lookup': {
    summary: 'What a badge shares with this stand; starts no lead',
    who: ['exhibitor'],
    body: BadgeQuestion,
    reply: Person,
  },
  'POST /notes': {
    summary: 'Store notes on leads',
    who: ['exhibitor'],
    body: NoteBatch,
    maxBytes: LIMITS.batchBytes,
    documentedBody: v.object({ notes: v.array(Note) }),
    reply: Receipts,
  },
  'POST /stands/:stand/contacts': { summary: "Send a stand's contact form", who: 'anyone', body: ContactForm, reply: Receipts },
} as const satisfies Operations
