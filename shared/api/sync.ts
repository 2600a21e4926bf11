import * as v from 'valibot'
import { RosterGuest } from '../admission/model'
import { oneOf } from '../fields'
import { LeadEntry } from '../leads/model'
import { LIMITS } from '../limits'
import { ROLES } from '../roles'
import { ListedBroadcast } from './broadcasts'
import { Me } from './consent'
import { EventWithGates } from './events'
import { organiser, type Operations } from './operation'
import { OutboxFile } from './outbox-file'
import { count, param, textParam } from './query'
import { Receipts } from './replies'
import { OwnStand, PublicStand } from './stands'

/** 1 knows one day and one perimeter, and says no version. 2 knows dates, areas, sessions and groups. */
export const SYNC_VERSION = 2

export const RosterPage = v.object({
  /** The cursor that was sent belongs to another epoch: drop the roster and resend what was acknowledged. */
  reset: v.boolean(),
  guests: v.array(RosterGuest),
  deleted: v.array(v.string()),
  cursor: v.string(),
  remaining: v.number(),
})
export type RosterPage = v.InferOutput<typeof RosterPage>

/** A guest's number, and an id and a box for each code that opens their details. With no seals, the guest is to be dropped. */
export const SealedGuest = v.object({ guest: v.number(), seals: v.array(v.tuple([v.string(), v.string()])) })
export type SealedGuest = v.InferOutput<typeof SealedGuest>

export const StandPage = v.object({
  ...v.pick(RosterPage, ['reset', 'cursor', 'remaining']).entries,
  /** The event shares other fields now: drop what is held, and take this page as the first. */
  isResealed: v.boolean(),
  sealed: v.array(SealedGuest),
  entries: v.array(LeadEntry),
  deleted: v.array(v.string()),
})
export type StandPage = v.InferOutput<typeof StandPage>

/** All that a phone needs to know of its event, short of the guests. */
export const Fair = v.object({
  ...EventWithGates.entries,
  publicUrl: v.string(),
  stands: v.array(PublicStand),
  ownStand: v.optional(OwnStand),
  me: v.optional(Me),
  broadcasts: v.optional(v.array(ListedBroadcast)),
})
export type Fair = v.InferOutput<typeof Fair>

export const SyncReply = v.object({
  serverTime: v.number(),
  /** Changes when the database is restored from a backup: resend what was acknowledged. */
  epoch: v.optional(v.string()),
  /** Names this state of `fair`, which is left out when the phone already holds it. */
  fairTag: v.string(),
  fair: v.optional(Fair),
  /** For doors: how many are inside each area and session on the event's `day`. */
  seats: v.optional(v.object({ day: v.string(), taken: v.record(v.string(), v.number()) })),
  roster: v.optional(RosterPage),
  stand: v.optional(StandPage),
})
export type SyncReply = v.InferOutput<typeof SyncReply>

export const SYNC_OPERATIONS = {
  'GET /events/:event/sync': {
    summary: 'What a phone needs to work offline; doors get the roster',
    who: ROLES,
    reply: SyncReply,
    query: v.object({
      cursor: textParam('The roster cursor that the phone holds.'),
      fairTag: textParam('The `fairTag` that the phone holds.'),
      unsent: param('Items in its outbox.', count()),
      ready: param('Whether it holds all that it needs to work offline.', oneOf(['true', 'false'])),
      version: param(`What the app can read: ${SYNC_VERSION} for days, areas and groups.`, count(), '1'),
    }),
  },
  'POST /outbox-files': {
    summary: "Take in a phone's saved outbox",
    who: organiser,
    scope: 'own_event',
    body: OutboxFile,
    maxBytes: LIMITS.fileBytes,
    reply: Receipts,
  },
} as const satisfies Operations
