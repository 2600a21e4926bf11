import * as v from 'valibot'
import { Id, list, oneOf } from '../fields'
import { LIMITS } from '../limits'
import { ROLES } from '../roles'
import { organiser, type Operations } from './operation'
import { Device, OpenInvite } from './pairing'
import { count, Page, param, SORT_ORDERS, textParam } from './query'
import { Stand } from './stands'

// The desk's tables of stands, devices and invites. Unlike the plain lists, they sort, search and count.

function choice<const T extends readonly [string, ...string[]]>(options: T, fallback: T[number] = options[0]) {
  return param(`One of ${options.join(', ')}.`, oneOf(options), fallback as never)
}

const Slice = {
  q: textParam('Each of these words must start a word of the row.'),
  offset: param('Rows to skip.', count(), '0'),
  limit: Page.entries.limit,
}

function tableOf<T extends v.GenericSchema>(row: T) {
  return v.object({
    items: v.array(row),
    total: v.number(),
    /** There are more than `total`. Counting stops at most a thousand rows past the page. */
    isTotalCapped: v.boolean(),
  })
}

export const STAND_SORTS = ['name', 'place', 'email', 'phones', 'ready', 'leads'] as const
/** `paired`: it has phones, of which none is ready for offline. */
export const STAND_STATES = ['unpaired', 'paired', 'ready'] as const

export const StandQuery = v.object({
  ...Slice,
  id: param("A stand's id, for that row alone.", Id),
  like: textParam('Only stands whose name is this one, but for its spelling or legal form.'),
  hall: textParam('Only the stands in this hall.'),
  state: param(`One of ${STAND_STATES.join(', ')}.`, oneOf(STAND_STATES)),
  sort: choice(STAND_SORTS),
  order: choice(SORT_ORDERS),
})
export type StandQuery = v.InferOutput<typeof StandQuery>

const StandRow = v.object({
  ...Stand.entries,
  /** Its devices that are not revoked, those of them that said that they are ready for offline, and what they have not sent. */
  phones: v.number(),
  ready: v.number(),
  unsent: v.number(),
  leads: v.number(),
  /** When its invite from `invites/bulk` expires. Null if it has none that works. */
  invitedUntil: v.nullable(v.string()),
})
export type StandRow = v.InferOutput<typeof StandRow>

export const StandTable = v.object({
  ...tableOf(StandRow).entries,
  /** Of the whole event. `paired` and `ready` count the stands with at least one such phone. */
  summary: v.object({ stands: v.number(), paired: v.number(), ready: v.number(), leads: v.number() }),
  halls: v.array(v.string()),
})
export type StandTable = v.InferOutput<typeof StandTable>

export const GROUPS = ['staff', 'guests'] as const
export type Group = (typeof GROUPS)[number]

const Granted = {
  ...Slice,
  group: choice(GROUPS),
  role: param(`One of ${ROLES.join(', ')}.`, oneOf(ROLES)),
  exhibitorId: param("Only this stand's.", Id),
  order: choice(SORT_ORDERS, 'desc'),
}

export const DEVICE_SORTS = ['createdAt', 'lastSeenAt', 'name'] as const
export const DEVICE_STATES = ['active', 'not_ready', 'unsent', 'outdated', 'revoked'] as const

export const DeviceQuery = v.object({
  ...Granted,
  state: param(`One of ${DEVICE_STATES.join(', ')}.`, oneOf(DEVICE_STATES)),
  sort: choice(DEVICE_SORTS),
})
export type DeviceQuery = v.InferOutput<typeof DeviceQuery>

export const InviteQuery = v.object(Granted)
export type InviteQuery = v.InferOutput<typeof InviteQuery>

const Listed = { createdAt: v.string(), guestName: v.nullable(v.string()) }

const DeviceRow = v.object({ ...Device.entries, ...Listed })
export type ListedDevice = v.InferOutput<typeof DeviceRow>

const DeviceDetails = v.object({
  ...DeviceRow.entries,
  /** The open invites that end if it is revoked. */
  invitesMade: v.number(),
  /** The invite that it paired with still works, so it could pair again. */
  isInviteOpen: v.boolean(),
})
export type DeviceDetails = v.InferOutput<typeof DeviceDetails>

const InviteRow = v.object({ ...OpenInvite.entries, ...Listed, isBulk: v.boolean() })
export type ListedInvite = v.InferOutput<typeof InviteRow>

const revocations = {
  who: organiser,
  body: v.object({ ids: list(Id, LIMITS.pageItems) }),
  /** `unknown` are the ids that name none of this event. */
  reply: v.object({ revoked: v.number(), unknown: v.array(v.string()) }),
} as const

export const DESK_TABLE_OPERATIONS = {
  'GET /events/:event/exhibitors/table': {
    summary: 'Search and sort stands, with their phones and leads',
    who: organiser,
    query: StandQuery,
    reply: StandTable,
  },
  'GET /events/:event/devices/table': {
    summary: "Search and sort the staff's devices, or the guests'",
    who: organiser,
    query: DeviceQuery,
    reply: tableOf(DeviceRow),
  },
  'GET /events/:event/devices/:device': {
    summary: 'A device, and what revoking it would end',
    who: organiser,
    reply: DeviceDetails,
  },
  'POST /events/:event/devices/revocations': { summary: 'Revoke several devices', ...revocations },
  'GET /events/:event/invites/table': {
    summary: "Search the open invites of staff and posters, or the guests' personal ones",
    who: organiser,
    query: InviteQuery,
    reply: tableOf(InviteRow),
  },
  'POST /events/:event/invites/revocations': { summary: 'Revoke several invites', ...revocations },
} as const satisfies Operations
