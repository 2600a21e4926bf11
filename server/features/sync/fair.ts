import { hash } from 'node:crypto'
import type { SyncReply } from '#shared/api/sync'
import { listBroadcasts } from '#server/features/broadcasts/broadcasts'
import { loadMe } from '#server/features/consent/me'
import { loadEvent } from '#server/features/events/events'
import { listStands, ownStandOf, publicStandOf } from '#server/features/stands/stands'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'
import { throttle } from '#server/platform/scheduling/throttle'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

// However many phones ask, what they have in common is read no more often than this.
const GAP_MS = 25

const tagOf = (value: unknown) => hash('sha256', JSON.stringify(value), 'base64url').slice(0, 16)

const loaderOf = cacheByEvent((db: Db, eventId) =>
  throttle(async () => {
    await yieldToScans()
    const stands = await listStands(db, eventId)
    const fair = {
      ...(await loadEvent(db, eventId)),
      stands: stands.map(publicStandOf),
      broadcasts: await listBroadcasts(db, eventId),
    }
    return { fair, stands, tag: tagOf(fair) }
  }, GAP_MS),
)

/** The part of the event that is the same on every phone, as of now. */
export const loadCommonFair = (db: Db, eventId: string) => loaderOf(db, eventId)()

/** The event as a phone keeps it, unless the phone's `knownTag` says that it has it already. */
export async function fairIfChanged(
  db: Db,
  common: Awaited<ReturnType<typeof loadCommonFair>>,
  device: DeviceRow | undefined,
  publicUrl: string,
  knownTag: string | undefined,
): Promise<Pick<SyncReply, 'fair' | 'fairTag'>> {
  const stand = common.stands.find(({ id }) => id === device?.exhibitorId)
  const own = {
    publicUrl,
    ownStand: stand && ownStandOf(stand),
    me: device?.role === 'guest' ? await loadMe(db, device) : undefined,
  }
  const fairTag = tagOf([common.tag, own])
  return fairTag === knownTag ? { fairTag } : { fairTag, fair: { ...common.fair, ...own } }
}
