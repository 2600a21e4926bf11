import * as v from 'valibot'
import { Answer, Facts, shortList } from '../leads/model'
import { LIMITS } from '../limits'
import { isCalendarDate } from '../time'
import { BookingCode, Id, Instant, Line, Name, oneOf, text } from './fields'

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
    v.check(({ followUp }) => !followUp || isCalendarDate(followUp), 'names a date that no calendar has'),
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
      v.pipe(v.array(Id, 'must be a list'), v.maxLength(LIMITS.pageItems, `must have at most ${LIMITS.pageItems} ids`)),
    ),
  }),
  v.check(
    ({ code, leadId, contact, deletes }) => [code, leadId ?? contact, deletes].filter(Boolean).length === 1,
    'needs exactly one of code, leadId, contact and deletes',
  ),
)
export type Note = v.InferOutput<typeof Note>

export const NoteBatch = v.object({ notes: v.array(v.unknown(), 'must be a list') })

export const ContactForm = v.object({
  id: Id,
  writtenAt: Instant,
  ...ContactDetails.entries,
  name: Name,
  email: v.pipe(Line, v.regex(/^[^\s@]+@[^\s@]+$/, 'must be an email address')),
  message: v.optional(NoteText, ''),
  answers: v.optional(shortList(Answer)),
})
export type ContactForm = v.InferOutput<typeof ContactForm>

export const BadgeQuestion = v.object({ code: BookingCode })
