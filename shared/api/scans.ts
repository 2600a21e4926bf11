import * as v from 'valibot'
import { CAUSES, DIRECTIONS, Group, OUTCOMES, Passage, RosterGuest, Seats } from '../admission/model'
import { BookingCode, Flag, Id, Instant, Name, oneOf, rule } from '../fields'
import { LEAD_OUTCOMES } from '../leads/model'
import { LIMITS } from '../limits'
import { DOOR_ROLES } from '../roles'
import { organiser, type Operations } from './operation'
import { Page, textParam } from './query'
import { listOf, Receipt } from './replies'

/** An undo is an entry of the log too, and `undone` is its outcome. */
export const LOG_OUTCOMES = [...OUTCOMES, ...LEAD_OUTCOMES, 'undone'] as const
export type LogOutcome = (typeof LOG_OUTCOMES)[number]

export const Scan = v.object({
  id: Id,
  code: BookingCode,
  scannedAt: Instant,
  shown: v.nullish(oneOf([...new Set([...OUTCOMES, ...LEAD_OUTCOMES])])),
  gateId: v.nullish(Id),
  /** At a room's gate: the session that the door is on. Without one, the clock chooses. */
  sessionId: v.nullish(Id),
  direction: v.nullish(oneOf(DIRECTIONS)),
  eventId: v.nullish(Id),
  /** With `shown: 'admitted'`: why the door admitted a guest whom the rules refuse. */
  override: v.nullish(Name),
  /** Makes this entry an undo of the scan with that id. */
  undoes: v.nullish(Id),
})
export type Scan = v.InferOutput<typeof Scan>

/** Scans are checked one by one, so that a malformed one holds up no other. */
export const ScanBatch = v.object({
  scans: v.array(v.unknown(), rule('not_list')),
  /** Adds what a door shows beside its verdict. */
  details: v.optional(Flag),
})

export const ScanResult = v.object({
  ...Receipt.entries,
  conflict: v.boolean(),
  cause: v.optional(v.picklist(CAUSES)),
  guest: v.optional(v.omit(RosterGuest, ['codes', 'meets', 'passages', 'undone'])),
  first: v.optional(Passage),
  group: v.optional(Group),
  seats: v.optional(Seats),
})
export type ScanResult = v.InferOutput<typeof ScanResult>

export const ScanResults = v.object({ results: v.array(ScanResult) })

export const LoggedScan = v.object({
  id: v.string(),
  code: v.string(),
  outcome: v.picklist(LOG_OUTCOMES),
  /** With the outcome. In a conflict, `full` says that the guest found no seat. */
  cause: v.nullable(v.picklist(CAUSES)),
  shown: v.nullable(v.picklist(OUTCOMES)),
  conflict: v.boolean(),
  override: v.nullable(v.string()),
  undoes: v.nullable(v.string()),
  undone: v.boolean(),
  deviceId: v.string(),
  scannedAt: v.string(),
  receivedAt: v.string(),
  gateId: v.nullable(v.string()),
  /** The area or the session. */
  areaId: v.nullable(v.string()),
  areaName: v.nullable(v.string()),
  guestId: v.nullable(v.string()),
  guestName: v.nullable(v.string()),
  deviceName: v.string(),
})
export type LoggedScan = v.InferOutput<typeof LoggedScan>

export const SCAN_OPERATIONS = {
  'POST /scans': {
    summary: 'Store scans and answer each',
    who: [...DOOR_ROLES, 'exhibitor'],
    scope: 'own_event',
    body: ScanBatch,
    maxBytes: LIMITS.batchBytes,
    documentedBody: v.object({ ...ScanBatch.entries, scans: v.array(Scan) }),
    reply: ScanResults,
  },
  'GET /events/:event/scans': {
    summary: 'List the scan log in order of arrival',
    who: organiser,
    query: v.object({ ...Page.entries, order: textParam('`newest` reverses the order.') }),
    reply: listOf(LoggedScan),
  },
} as const satisfies Operations
