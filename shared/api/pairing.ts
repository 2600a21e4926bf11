import * as v from 'valibot'
import { Flag, Id, Instant, Line, Name, oneOf, wholeNumber } from '../fields'
import { ROLES } from '../roles'
import { Brand } from './brand'
import { organiser, type Operations } from './operation'
import { Page } from './query'
import { listOf } from './replies'

export const NewInvite = v.object({
  role: oneOf(ROLES),
  exhibitorId: v.nullish(Id),
  guestId: v.nullish(Id),
  gateId: v.nullish(Id),
  /** Pairs any number of phones until it expires. */
  team: v.optional(Flag),
  /** Unless it is given, a guest's invite never expires, and any other after 7 days. */
  expiresAt: v.optional(Instant),
  /** With `organiser`: runs this event and no other. Such an organiser's own invites are always so. */
  eventOnly: v.optional(Flag),
  /** With `door` or `help_desk`: cannot admit a guest whom the rules refuse. */
  forbidsOverride: v.optional(Flag),
})
export type NewInvite = v.InferOutput<typeof NewInvite>

export const IssuedInvite = v.object({ id: v.string(), code: v.string(), url: v.string(), expiresAt: v.nullable(v.string()) })
export type IssuedInvite = v.InferOutput<typeof IssuedInvite>

export const InviteQuestion = v.object({
  invite: Name,
  nonce: v.optional(Line),
  /** What Foyer's own app can read, as in a sync. Scripts leave it out. */
  version: v.optional(wholeNumber(1, Number.MAX_SAFE_INTEGER)),
})
export const NewDevice = v.object({ ...InviteQuestion.entries, name: Name })
export type NewDevice = v.InferOutput<typeof NewDevice>

/** What an invite grants, and what a device paired with it holds. */
export const Grant = v.object({
  role: v.picklist(ROLES),
  eventId: v.nullable(v.string()),
  exhibitorId: v.nullable(v.string()),
  guestId: v.nullable(v.string()),
  gateId: v.nullable(v.string()),
})
export type Grant = v.InferOutput<typeof Grant>

/** What a grant holds back from its role. Each is there only if it is true. */
export const Restrictions = v.object({ eventOnly: v.optional(v.boolean()), forbidsOverride: v.optional(v.boolean()) })
export type Restrictions = v.InferOutput<typeof Restrictions>

/** A grant in words. `place` is its stand or gate. */
export const GrantLabel = v.object({
  role: v.picklist(ROLES),
  eventName: v.nullable(v.string()),
  place: v.nullable(v.string()),
  ...Restrictions.entries,
})
export type GrantLabel = v.InferOutput<typeof GrantLabel>

export const InvitePreview = v.object({
  ...GrantLabel.entries,
  brand: v.optional(Brand),
  /** It is one guest's own, and brings their ticket onto the phone. */
  hasTicket: v.optional(v.boolean()),
})
export type InvitePreview = v.InferOutput<typeof InvitePreview>

export const PairedDevice = v.object({
  id: v.string(),
  token: v.string(),
  name: v.string(),
  ...Grant.entries,
  ...Restrictions.entries,
})
export type PairedDevice = v.InferOutput<typeof PairedDevice>

export const Device = v.object({
  id: v.string(),
  name: v.string(),
  ...GrantLabel.entries,
  /** The invite that it paired with. */
  inviteId: v.string(),
  revoked: v.boolean(),
  lastSeenAt: v.string(),
  unsent: v.number(),
  /** Its app is too old to decide on days, areas and groups while offline. */
  outdated: v.boolean(),
  /** Whether it said at its last sync that it can work offline. Null if it has never said. */
  ready: v.nullable(v.boolean()),
})
export type Device = v.InferOutput<typeof Device>

export const OpenInvite = v.object({
  id: v.string(),
  ...GrantLabel.entries,
  reusable: v.boolean(),
  /** Whose personal invite it is. A guest's invite without one is a poster's. */
  guestId: v.nullable(v.string()),
  /** The device with whose revocation it ends, or `start` for the one that the server printed. */
  madeBy: v.nullable(v.string()),
  expiresAt: v.nullable(v.string()),
})
export type OpenInvite = v.InferOutput<typeof OpenInvite>

export const PAIRING_OPERATIONS = {
  'GET /events/:event/invites': {
    summary: 'List invites that still work',
    who: organiser,
    query: Page,
    reply: listOf(OpenInvite),
  },
  'POST /events/:event/invites': { summary: 'Make an invite', who: organiser, body: NewInvite, status: 201, reply: IssuedInvite },
  'DELETE /invites/:invite': { summary: 'Revoke an invite', who: organiser, scope: 'own_event', status: 204 },
  'POST /invites/preview': {
    summary: 'Say what an invite grants, without spending it',
    who: 'anyone',
    body: InviteQuestion,
    reply: InvitePreview,
  },
  'POST /devices': {
    summary: 'Exchange an invite for a token',
    who: 'anyone',
    body: NewDevice,
    status: 201,
    reply: PairedDevice,
  },
  'GET /device': {
    summary: 'Say which device this token belongs to, and what it may do',
    who: ROLES,
    scope: 'own_event',
    reply: v.omit(PairedDevice, ['token']),
  },
  'GET /events/:event/devices': {
    summary: "List the event's devices and the organisers'",
    who: organiser,
    query: Page,
    reply: listOf(Device),
  },
  'DELETE /devices/:device': { summary: 'Revoke a device', who: organiser, scope: 'own_event', status: 204 },
} as const satisfies Operations
