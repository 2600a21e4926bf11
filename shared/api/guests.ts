import * as v from 'valibot'
import { GUEST_STATUSES } from '../admission/model'
import { LIMITS } from '../limits'
import { BookingCode, Id, Line, Name, oneOf, text } from './fields'

const EXTRA_RULE = 'must be an object of texts by heading'
const Extra = v.pipe(
  v.unknown(),
  v.check(value => !Array.isArray(value), EXTRA_RULE),
  v.record(Name, text(LIMITS.noteLength), EXTRA_RULE),
)

/** What is left out stays as it is. `extra` is replaced whole. */
export const GuestChanges = v.partial(
  v.object({
    name: Name,
    email: Line,
    company: Line,
    ticketType: Line,
    status: oneOf(GUEST_STATUSES),
    shares: v.boolean('must be true or false'),
    attention: Line,
    extra: Extra,
  }),
)
export type GuestChanges = v.InferOutput<typeof GuestChanges>

/** Without a `code`, such as that of a pre-printed badge, Foyer makes one. */
export const NewBadge = v.object({ code: v.optional(BookingCode) })

export const NewGuest = v.object({
  ...GuestChanges.entries,
  ...NewBadge.entries,
  name: Name,
  /** Chosen by the sender, so that a retry after a lost reply adds no second guest. */
  id: v.optional(Id),
})
export type NewGuest = v.InferOutput<typeof NewGuest>

export const PRESENCES = ['expected', 'checked_in', 'inside'] as const
export type Presence = (typeof PRESENCES)[number]

export const GuestFilter = v.partial(
  v.object({ q: text(LIMITS.codeLength), status: oneOf(GUEST_STATUSES), ticketType: Line, presence: oneOf(PRESENCES) }),
)
export type GuestFilter = v.InferOutput<typeof GuestFilter>

export const Guest = v.object({
  id: v.string(),
  /** The oldest code that still counts: an imported guest's imported one. */
  code: v.string(),
  /** The newest code that still counts, which is the one to show and print. */
  badgeCode: v.string(),
  name: v.string(),
  email: v.string(),
  company: v.string(),
  ticketType: v.string(),
  status: v.picklist(GUEST_STATUSES),
  shares: v.boolean(),
  attention: v.string(),
  extra: v.record(v.string(), v.string()),
  checkedInAt: v.nullable(v.string()),
  inside: v.boolean(),
  /** Oldest first. */
  codes: v.array(v.object({ code: v.string(), revokedAt: v.nullable(v.string()) })),
})
export type Guest = v.InferOutput<typeof Guest>
