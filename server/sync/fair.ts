import { hash } from 'node:crypto'
import type { Fair, SyncReply } from '#shared/api/sync'
import { listBroadcasts } from '../broadcasts/broadcasts'
import { loadMe } from '../consent/me'
import type { Db, DeviceRow } from '../db/schema'
import { loadEvent } from '../events/events'
import { listStands, ownStandOf, publicStandOf } from '../leads/stands'

/** The event as a phone keeps it, unless the phone's `heldTag` says that it has it already. */
export async function fairUnlessHeld(
  db: Db,
  eventId: string,
  device: DeviceRow | undefined,
  publicUrl: string,
  heldTag: string | undefined,
): Promise<Pick<SyncReply, 'fair' | 'fairTag'>> {
  const stands = await listStands(db, eventId)
  const own = stands.find(({ id }) => id === device?.exhibitorId)
  const fair: Fair = {
    ...(await loadEvent(db, eventId)),
    publicUrl,
    stands: stands.map(publicStandOf),
    ownStand: own && ownStandOf(own),
    me: device?.role === 'guest' ? await loadMe(db, device) : undefined,
    broadcasts: await listBroadcasts(db, eventId),
  }
  const fairTag = hash('sha256', JSON.stringify(fair), 'base64url').slice(0, 16)
  return fairTag === heldTag ? { fairTag } : { fairTag, fair }
}
