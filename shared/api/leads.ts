import * as v from 'valibot'
import { LIMITS } from '../limits'
import { BookingCode, Id, Instant, Line, Name, text } from './fields'
import { LEAD_OUTCOMES } from './scans'

const NoteText = text(LIMITS.noteLength)

export const ContactDetails = v.object({
  name: Name,
  email: v.optional(Line, ''),
  company: v.optional(Line, ''),
  phone: v.optional(Line, ''),
})

/** A note names its lead by a badge's `code` or by `leadId`, or starts one from a `contact`. */
export const Note = v.pipe(
  v.object({
    id: Id,
    writtenAt: Instant,
    text: NoteText,
    code: v.optional(BookingCode),
    leadId: v.optional(Id),
    contact: v.optional(ContactDetails),
  }),
  v.check(
    ({ code, leadId, contact }) => [code, leadId, contact].filter(Boolean).length === 1,
    'needs exactly one of code, leadId and contact',
  ),
)
export type Note = v.InferOutput<typeof Note>

export const NoteBatch = v.object({ notes: v.array(v.unknown(), 'must be a list') })

export const ContactForm = v.object({
  id: Id,
  writtenAt: Instant,
  ...ContactDetails.entries,
  email: v.pipe(Line, v.regex(/^[^\s@]+@[^\s@]+$/, 'must be an email address')),
  message: v.optional(NoteText, ''),
})
export type ContactForm = v.InferOutput<typeof ContactForm>

export const LeadNote = v.object({ id: v.string(), author: v.string(), text: v.string(), writtenAt: v.string() })
export type LeadNote = v.InferOutput<typeof LeadNote>

/** What a stand may know of a person. The details are empty unless `outcome` is `lead_captured`. */
export const Person = v.object({
  outcome: v.picklist(LEAD_OUTCOMES),
  name: v.string(),
  email: v.string(),
  company: v.string(),
  phone: v.string(),
  notes: v.array(LeadNote),
})
export type Person = v.InferOutput<typeof Person>

export const LEAD_SOURCES = ['badge', 'form', 'card'] as const
export type LeadSource = (typeof LEAD_SOURCES)[number]

export const Lead = v.object({ id: v.string(), ...Person.entries, source: v.picklist(LEAD_SOURCES), capturedAt: v.string() })
export type Lead = v.InferOutput<typeof Lead>

export const BadgeQuestion = v.object({ code: BookingCode })
