import * as v from 'valibot'
import { RosterGuest } from '../admission/model'
import { ListedBroadcast } from './broadcasts'
import { EventWithGates } from './events'

export const RosterPage = v.object({
  /** The cursor that was sent belongs to another epoch: drop the roster and resend what was acknowledged. */
  reset: v.boolean(),
  guests: v.array(RosterGuest),
  deleted: v.array(v.string()),
  cursor: v.string(),
  remaining: v.number(),
})
export type RosterPage = v.InferOutput<typeof RosterPage>

/** All that a phone needs to know of its event, short of the guests. */
export const Fair = v.object({
  ...EventWithGates.entries,
  publicUrl: v.string(),
  stands: v.array(v.object({ id: v.string(), name: v.string() })),
  // A phone may still hold a fair that was stored without them.
  broadcasts: v.optional(v.array(ListedBroadcast)),
})
export type Fair = v.InferOutput<typeof Fair>

export const SyncReply = v.object({
  serverTime: v.number(),
  /** Names this state of `fair`, which is left out when the phone already holds it. */
  fairTag: v.string(),
  fair: v.optional(Fair),
  roster: v.optional(RosterPage),
})
export type SyncReply = v.InferOutput<typeof SyncReply>
