import * as v from 'valibot'
import { shortList } from '../leads/model'
import { LIMITS } from '../limits'
import { Flag, Line, Name, rule, text, wholeNumber } from './fields'

export const ABOUT_LENGTH = 500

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

export const StandSign = v.object({ ...PublicStand.entries, eventName: v.string() })

export const OwnStand = v.object({ ...StandProfile.entries, salt: v.string() })
export type OwnStand = v.InferOutput<typeof OwnStand>

/** How many more guests a stand may learn by guessable codes. */
export const Allowance = v.object({ guests: wholeNumber(1, LIMITS.importRows) })
export const Allowed = v.object({ released: v.number() })

/** The address is printed on signs, so it never changes. */
export const standPath = (id: string) => `/stand/${id}`
