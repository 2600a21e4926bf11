import * as v from 'valibot'
import { GUEST_STATUSES } from '../admission/model'
import { BookingCode, Flag, Id, Line, list, Name, oneOf, rule, text, wholeNumber } from '../fields'
import { LIMITS } from '../limits'
import { DeskScan } from './dashboard'
import { helpDeskOrOrganiser, organiser, type Operations } from './operation'
import { Page, param, SORT_ORDERS } from './query'
import { listOf, ProblemCode } from './replies'

const EXTRA_RULE = rule('not_extra_fields')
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
    shares: Flag,
    attention: Line,
    extra: Extra,
    admits: wholeNumber(1, LIMITS.groupSize),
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

const GuestFilter = v.object({
  q: param('Starts of words in name, company and email, in any order; or a code, or its start.', text(LIMITS.codeLength)),
  status: param(`One of ${GUEST_STATUSES.join(', ')}.`, oneOf(GUEST_STATUSES)),
  ticketType: param('Only this ticket type.', Line),
  presence: param('`expected` (not checked in yet), `checked_in` or `inside`.', oneOf(PRESENCES)),
})
export type GuestFilter = v.InferOutput<typeof GuestFilter>

export const GUEST_SORTS = ['added', 'name', 'company', 'ticketType', 'status', 'checkedInAt'] as const
export type GuestSort = (typeof GUEST_SORTS)[number]

const GuestQuery = v.object({
  ...Page.entries,
  ...GuestFilter.entries,
  sort: param(
    `One of ${GUEST_SORTS.join(', ')}. The reply then has a \`total\`, and \`cursor\` is the number of guests to skip.`,
    oneOf(GUEST_SORTS),
  ),
  order: param('With `sort`: `asc`, the default, or `desc`.', oneOf(SORT_ORDERS)),
})
export type GuestQuery = v.InferOutput<typeof GuestQuery>

const GuestBatch = v.object({ guestIds: list(Id, LIMITS.batchItems) })

const BatchChanges = v.pipe(
  v.object({ ...GuestBatch.entries, ...v.pick(GuestChanges, ['status', 'ticketType']).entries }),
  v.check(({ status, ticketType }) => status !== undefined || ticketType !== undefined, rule('no_change_named')),
)

/** The guests to export or print. */
export const GuestSelection = v.object({ guestIds: list(Id, LIMITS.selectedItems) })

/** At a check-in, a failure's `code` may be a gate's outcome, with its `cause` in `params`. */
const BulkReport = v.object({
  done: v.number(),
  failures: v.array(v.object({ id: v.string(), name: v.string(), reason: v.string(), ...ProblemCode.entries })),
})
export type BulkReport = v.InferOutput<typeof BulkReport>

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
  /** How many people the ticket lets in. */
  admits: v.number(),
  checkedInAt: v.nullable(v.string()),
  /** On the grounds now. */
  inside: v.boolean(),
  /** Oldest first. */
  codes: v.array(v.object({ code: v.string(), revokedAt: v.nullable(v.string()) })),
})
export type Guest = v.InferOutput<typeof Guest>

export const GUEST_OPERATIONS = {
  'GET /events/:event/guests': {
    summary: 'List or search guests, in the order that they were added unless sorted',
    who: helpDeskOrOrganiser,
    query: GuestQuery,
    reply: v.object({ ...listOf(Guest).entries, total: v.optional(v.number()) }),
  },
  'GET /events/:event/guest-ids': {
    summary: 'The ids of all guests who match',
    who: organiser,
    query: GuestFilter,
    reply: v.object({ guestIds: v.array(v.string()) }),
  },
  'POST /events/:event/guests/changes': {
    summary: 'Set the status or the ticket type of several guests',
    who: organiser,
    body: BatchChanges,
    reply: BulkReport,
  },
  'POST /events/:event/guests/check-ins': {
    summary: 'Check several guests in, as if this device scanned their badges at a gate',
    who: organiser,
    body: v.object({ ...GuestBatch.entries, gateId: v.optional(Id) }),
    reply: BulkReport,
  },
  'POST /events/:event/guests/erasures': {
    summary: 'Erase several guests for good',
    who: organiser,
    body: GuestBatch,
    reply: BulkReport,
  },
  'POST /events/:event/guests': { summary: 'Add a guest', who: helpDeskOrOrganiser, body: NewGuest, status: 201, reply: Guest },
  'GET /events/:event/guests/:guest': { summary: 'A guest and their codes', who: helpDeskOrOrganiser, reply: Guest },
  'PATCH /events/:event/guests/:guest': {
    summary: 'Change, cancel or reinstate a guest',
    who: helpDeskOrOrganiser,
    body: GuestChanges,
    reply: Guest,
  },
  'DELETE /events/:event/guests/:guest': { summary: "Erase a guest's personal data for good", who: organiser, status: 204 },
  'POST /events/:event/guests/:guest/codes': {
    summary: "Replace a badge: revoke the guest's codes and give them a new one",
    who: helpDeskOrOrganiser,
    body: NewBadge,
    status: 201,
    reply: Guest,
  },
  'GET /events/:event/guests/:guest/scans': {
    summary: "List a guest's scans, newest first",
    who: helpDeskOrOrganiser,
    query: Page,
    reply: listOf(DeskScan),
  },
  'GET /events/:event/ticket-types': {
    summary: "The guests' ticket types, the most common first",
    who: helpDeskOrOrganiser,
    reply: v.array(v.string()),
  },
  'GET /events/:event/extra-fields': {
    summary: "The headings of the guests' extra fields",
    who: helpDeskOrOrganiser,
    reply: v.array(v.string()),
  },
} as const satisfies Operations
