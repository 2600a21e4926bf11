import * as v from 'valibot'
import { Flag, Id, Instant } from '../fields'
import { ENTRY_SOURCES } from '../leads/model'
import { ContactLines } from '../leads/sharing'
import type { Operations } from './operation'
import { Receipts } from './replies'

/** A guest's word on sharing: with one stand, or with none named, with all. */
export const Choice = v.object({ id: Id, writtenAt: Instant, shares: Flag, exhibitorId: v.optional(Id) })
export type Choice = v.InferOutput<typeof Choice>

export const Holder = v.object({
  exhibitorId: v.string(),
  how: v.picklist(ENTRY_SOURCES),
  at: v.number(),
  isWithdrawn: v.boolean(),
})
export type Holder = v.InferOutput<typeof Holder>

/** What a guest's phone knows of its holder. Only a personal invite brings a `badge`. */
export const Me = v.object({
  badge: v.optional(v.object({ ...ContactLines.entries, code: v.string(), ticketType: v.string(), shares: v.boolean() })),
  /** The stands that scanned the badge or got a form. */
  holders: v.array(Holder),
})
export type Me = v.InferOutput<typeof Me>

export const CONSENT_OPERATIONS = {
  'POST /choices': { summary: "A guest's word on sharing their details", who: ['guest'], body: Choice, reply: Receipts },
} as const satisfies Operations
