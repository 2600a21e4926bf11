import * as v from 'valibot'
import { shortList } from '../leads/model'
import { LIMITS } from '../limits'
import { Line, Name, text } from './fields'

export const ABOUT_LENGTH = 500

const Question = v.object({
  text: Name,
  options: v.pipe(shortList(Name), v.minLength(2, 'must have at least two entries')),
  /** Guests answer it on the contact form too. */
  onForm: v.optional(v.boolean('must be true or false'), false),
})
export type Question = v.InferOutput<typeof Question>

/** What a stand sets for itself. */
export const StandProfile = v.object({
  name: Name,
  about: v.optional(text(ABOUT_LENGTH), ''),
  website: v.optional(v.pipe(Line, v.regex(/^(https?:\/\/\S+)?$/i, 'must start with https://')), ''),
  asksPhone: v.optional(v.boolean('must be true or false'), true),
  tags: v.optional(shortList(Name), []),
  questions: v.optional(shortList(Question), []),
})
export type StandProfile = v.InferOutput<typeof StandProfile>

/** What anyone may know of a stand: no tags, and only the questions of its form. */
export const PublicStand = v.object({ id: v.string(), ...v.omit(StandProfile, ['tags']).entries })
export type PublicStand = v.InferOutput<typeof PublicStand>

export const StandSign = v.object({ ...PublicStand.entries, eventName: v.string() })

export const OwnStand = v.object({ ...StandProfile.entries, salt: v.string() })
export type OwnStand = v.InferOutput<typeof OwnStand>

const GUESTS_RULE = `must be a whole number from 1 to ${LIMITS.importRows}`

/** How many more guests a stand may learn by guessable codes. */
export const Allowance = v.object({
  guests: v.pipe(
    v.number(GUESTS_RULE),
    v.integer(GUESTS_RULE),
    v.minValue(1, GUESTS_RULE),
    v.maxValue(LIMITS.importRows, GUESTS_RULE),
  ),
})
export const Allowed = v.object({ released: v.number() })

/** The address is printed on signs, so it never changes. */
export const standPath = (id: string) => `/stand/${id}`
