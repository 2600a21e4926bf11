import * as v from 'valibot'
import { LANGUAGE } from '../broadcast/metadata'
import { text } from './fields'

/** With these lengths a sign's link always fits a QR code. Every phone of an event holds all of its broadcasts. */
export const BROADCAST_LIMITS = { uriLength: 512, hallLength: 60, inEvent: 200 } as const

const LANGUAGE_RULE = 'must be three small letters of ISO 639-3, such as eng'

export const NewBroadcast = v.object({
  /** The transmitter's code. */
  uri: text(BROADCAST_LIMITS.uriLength),
  hall: v.pipe(text(BROADCAST_LIMITS.hallLength), v.nonEmpty('must not be empty')),
  language: v.pipe(v.string(LANGUAGE_RULE), v.regex(LANGUAGE, LANGUAGE_RULE)),
})
export type NewBroadcast = v.InferOutput<typeof NewBroadcast>

/** `uri` holds the key of an encrypted broadcast, so only the event's own devices get this. */
export const ListedBroadcast = v.object({
  id: v.string(),
  name: v.string(),
  hall: v.string(),
  language: v.string(),
  uri: v.string(),
})
export type ListedBroadcast = v.InferOutput<typeof ListedBroadcast>

/** `url` opens its listening page. */
export const LinkedBroadcast = v.object({ ...ListedBroadcast.entries, url: v.string() })
export type LinkedBroadcast = v.InferOutput<typeof LinkedBroadcast>
