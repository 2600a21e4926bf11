import { hash } from 'node:crypto'
import type { Fair, SyncReply } from '#shared/api/sync'
import { listBroadcasts } from '../broadcasts/broadcasts'
import type { Db } from '../db/schema'
import { loadEvent } from '../events/events'
import { listStands } from '../leads/stands'

/** The event as a phone keeps it, unless the phone's `heldTag` says that it has it already. */
export async function fairUnlessHeld(
  db: Db,
  eventId: string,
  publicUrl: string,
  heldTag: string | undefined,
): Promise<Pick<SyncReply, 'fair' | 'fairTag'>> {
  const fair: Fair = {
    ...(await loadEvent(db, eventId)),
    publicUrl,
    stands: await listStands(db, eventId),
    broadcasts: await listBroadcasts(db, eventId),
  }
  const fairTag = hash('sha256', JSON.stringify(fair), 'base64url').slice(0, 16)
  return fairTag === heldTag ? { fairTag } : { fairTag, fair }
}
