import * as v from 'valibot'
import { Flag, Line, Name, rule, text, wholeNumber } from '../fields'
import { joinFacts, t } from '../i18n'
import { shortList } from '../leads/model'
import { LIMITS } from '../limits'
import { Brand } from './brand'
import { organiser, standOrOrganiser, type Operations } from './operation'
import { IssuedInvite } from './pairing'
import { Page } from './query'
import { listOf } from './replies'

export const ABOUT_LENGTH = 500

const Email = v.pipe(Line, v.regex(/^([^\s@]+@[^\s@]+)?$/, rule('not_email')))

export const NewStand = v.object({ name: Name, hall: v.optional(Line), number: v.optional(Line), email: v.optional(Email) })
export const StandChanges = v.partial(NewStand)

/** What the organiser says of a stand. */
export const StandDetails = v.object({ name: v.string(), hall: v.string(), number: v.string(), email: v.string() })
export type StandDetails = v.InferOutput<typeof StandDetails>

/** `url` is its public contact form. */
export const Stand = v.object({ id: v.string(), ...StandDetails.entries, url: v.string() })
export type Stand = v.InferOutput<typeof Stand>

const Question = v.object({
  text: Name,
  options: v.pipe(shortList(Name), v.minLength(2, rule('fewer_than_two'))),
  /** Guests answer it on the contact form too. */
  onForm: v.optional(Flag, false),
})
export type Question = v.InferOutput<typeof Question>

/** What a stand sets for itself. */
export const StandProfile = v.object({
  name: Name,
  about: v.optional(text(ABOUT_LENGTH), ''),
  website: v.optional(v.pipe(Line, v.regex(/^(https?:\/\/\S+)?$/i, rule('not_website'))), ''),
  asksPhone: v.optional(Flag, true),
  tags: v.optional(shortList(Name), []),
  questions: v.optional(shortList(Question), []),
})
export type StandProfile = v.InferOutput<typeof StandProfile>

/** What anyone may know of a stand: no tags, and only the questions of its form. */
export const PublicStand = v.object({ id: v.string(), ...v.omit(StandProfile, ['tags']).entries })
export type PublicStand = v.InferOutput<typeof PublicStand>

export const StandSign = v.object({ ...PublicStand.entries, eventName: v.string(), brand: v.optional(Brand) })

export const OwnStand = v.object({ ...StandProfile.entries, salt: v.string() })
export type OwnStand = v.InferOutput<typeof OwnStand>

/** How many more guests a stand may learn by guessable codes. */
export const Allowance = v.object({ guests: wholeNumber(1, LIMITS.importRows) })
export const Allowed = v.object({ released: v.number() })

/** The address is printed on signs, so it never changes. */
export const standPath = (id: string) => `/stand/${id}`

/** "Hall 3 · Stand A12". A hall that has a name, such as "West wing", is given by that alone. */
export function describePlace({ hall, number }: Pick<StandDetails, 'hall' | 'number'>): string {
  const isNamed = (text: string) => /\p{L}{3}|\p{Script=Han}/u.test(text)
  return joinFacts(
    hall && (isNamed(hall) ? hall : t('stands.place.hall', { hall })),
    number && (isNamed(number) ? number : t('stands.place.number', { number })),
  )
}

export const STAND_OPERATIONS = {
  'GET /events/:event/exhibitors': { summary: 'List stands', who: organiser, query: Page, reply: listOf(Stand) },
  'POST /events/:event/exhibitors': { summary: 'Add a stand', who: organiser, body: NewStand, status: 201, reply: Stand },
  'PATCH /events/:event/exhibitors/:exhibitor': {
    summary: "Change a stand's name, hall, number or email",
    who: organiser,
    body: StandChanges,
    reply: Stand,
  },
  'DELETE /events/:event/exhibitors/:exhibitor': {
    summary: 'Delete a stand with its leads, and revoke its devices and invites',
    who: organiser,
    status: 204,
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
  'GET /stands/:stand': { summary: "A stand's public profile and contact form", who: 'anyone', reply: StandSign },
} as const satisfies Operations
