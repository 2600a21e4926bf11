import * as v from 'valibot'
import { Flag, Id, list, oneOf } from '../fields'
import { LIMITS } from '../limits'
import { organiser, XLSX_TYPE, type Operations } from './operation'
import { IssuedInvite, NewInvite } from './pairing'
import { PaperQuery } from './print'
import { ProblemCode } from './replies'

export const NewBulkInvites = v.object({
  role: oneOf(['exhibitor', 'guest']),
  /** Only for these stands or guests. Without it: for every stand, or every guest who is not cancelled. */
  ids: v.optional(list(Id, LIMITS.standRows)),
  /** An earlier invite that would end sooner is extended to this. None is shortened. */
  expiresAt: NewInvite.entries.expiresAt,
  /** Revokes the earlier invites that were made in bulk, which are otherwise handed out again. */
  replace: v.optional(Flag),
})
export type NewBulkInvites = v.InferOutput<typeof NewBulkInvites>

const BulkInvite = v.object({
  ...IssuedInvite.entries,
  exhibitorId: v.optional(v.string()),
  guestId: v.optional(v.string()),
  name: v.string(),
  email: v.string(),
  /** A stand's. */
  hall: v.optional(v.string()),
  number: v.optional(v.string()),
})
export type BulkInvite = v.InferOutput<typeof BulkInvite>

const BulkOutcome = v.object({
  made: v.number(),
  /** Earlier invites that were handed out again, and those that were revoked. */
  reused: v.number(),
  replaced: v.number(),
  /** Those of `ids` that got none. */
  failed: v.array(v.object({ id: v.string(), name: v.string(), reason: v.string(), ...ProblemCode.entries })),
})
export type BulkOutcome = v.InferOutput<typeof BulkOutcome>

const bulk = { who: organiser, body: NewBulkInvites, maxBytes: LIMITS.batchBytes } as const

export const BULK_INVITE_OPERATIONS = {
  'POST /events/:event/invites/bulk': {
    summary: 'Give each stand or guest an invite. Asking again gives the same ones',
    ...bulk,
    status: 201,
    reply: v.object({ ...BulkOutcome.entries, items: v.array(BulkInvite) }),
  },
  'POST /events/:event/invites/bulk.csv': { summary: 'The same invites as CSV', ...bulk, reply: 'text/csv' },
  'POST /events/:event/invites/bulk.xlsx': { summary: 'The same invites as a workbook', ...bulk, reply: XLSX_TYPE },
  'POST /events/:event/invites/bulk.pdf': {
    summary: 'The same invites as a page for each stand',
    ...bulk,
    query: PaperQuery,
    reply: 'application/pdf',
  },
} as const satisfies Operations
