import * as v from 'valibot'
import { Line, list, Name, rule, wholeNumber } from '../fields'
import { t } from '../i18n'
import { LIMITS } from '../limits'
import { CHOOSERS, ContactLines, Details } from './sharing'

export const LEAD_OUTCOMES = ['lead_captured', 'not_shared', 'unknown_code'] as const

/** How a lead began. A `note` only adds to one. */
export const ENTRY_SOURCES = ['badge', 'form', 'card', 'hand', 'note'] as const
export type EntrySource = (typeof ENTRY_SOURCES)[number]

/** The author of what a guest sent. Phones store it and exports show it, so only `authorName` translates it. */
export const FORM_AUTHOR = 'Contact form'

export const authorName = (author: string): string => (author === FORM_AUTHOR ? t('leads.formAuthor') : author)

export const BEST_RATING = 5

export function shortList<T extends v.GenericSchema>(item: T) {
  return list(item, LIMITS.standChoices)
}

export const Answer = v.object({ question: Name, answer: Line })
export type Answer = v.InferOutput<typeof Answer>

/** Only what its writer changed, so that it undoes nothing of a colleague's. 0 or '' clears a value. */
export const Facts = v.partial(
  v.object({
    rating: wholeNumber(0, BEST_RATING),
    followUp: v.pipe(v.string(rule('not_text')), v.regex(/^(\d{4}-\d\d-\d\d)?$/, rule('not_date'))),
    addTags: shortList(Name),
    dropTags: shortList(Name),
    answers: shortList(Answer),
  }),
)
export type Facts = v.InferOutput<typeof Facts>

/** One thing that a stand learnt about a person, as far as the stand may see it. */
export const LeadEntry = v.object({
  id: v.string(),
  /** The same for all entries of one lead. */
  person: v.string(),
  /** A digest of the scanned code, by which a phone finds the lead offline. */
  mark: v.nullable(v.string()),
  source: v.picklist(ENTRY_SOURCES),
  author: v.string(),
  writtenAt: v.number(),
  text: v.string(),
  contact: v.nullable(ContactLines),
  facts: Facts,
  pictureId: v.nullable(v.string()),
  /** What the guest shares at present, and on whose word. */
  shared: v.nullable(v.object({ ...Details.entries, by: v.optional(v.picklist(CHOOSERS)) })),
  /** The person is known, and has not shared or has withdrawn. */
  isWithheld: v.boolean(),
  /** Withheld only until the organiser allows it, because the code is guessable. */
  isHeldBack: v.optional(v.boolean()),
})
export type LeadEntry = v.InferOutput<typeof LeadEntry>

export const LeadNote = v.object({ id: v.string(), author: v.string(), text: v.string(), writtenAt: v.string() })
export type LeadNote = v.InferOutput<typeof LeadNote>

/** What a stand may know of a person. The details are empty unless `outcome` is `lead_captured`. */
export const Person = v.object({
  outcome: v.picklist(LEAD_OUTCOMES),
  person: v.string(),
  ...Details.entries,
  /** With `not_shared`: the details wait for the organiser. It is no outcome of its own, which older phones would refuse. */
  isHeldBack: v.optional(v.boolean()),
})
export type Person = v.InferOutput<typeof Person>

export const Consent = v.object({ how: v.picklist(ENTRY_SOURCES), by: v.optional(v.picklist(CHOOSERS)), at: v.string() })
export type Consent = v.InferOutput<typeof Consent>

/** Only a badge's consent has a `by`. */
export function describeConsent({ how, by }: Pick<Consent, 'how' | 'by'>, when: string): string {
  return t(by ? `leads.badgeConsent.${by}` : `leads.consent.${how}`, { when })
}

export const Lead = v.object({
  id: v.string(),
  ...Person.entries,
  source: v.picklist(ENTRY_SOURCES),
  capturedAt: v.string(),
  capturedBy: v.string(),
  consents: v.array(Consent),
  notes: v.array(LeadNote),
  rating: v.number(),
  followUp: v.string(),
  tags: v.array(v.string()),
  answers: v.array(Answer),
  pictureIds: v.array(v.string()),
  entryIds: v.array(v.string()),
})
export type Lead = v.InferOutput<typeof Lead>

export const personOfGuest = (seq: number) => `guest:${seq}`
export const personOfMark = (mark: string) => `code:${mark}`
