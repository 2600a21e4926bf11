import { SYNC_VERSION, type SyncReply } from '#shared/api/sync'
import { keepsDoor, type Role } from '#shared/roles'
import { loadSeatsTaken } from '#server/features/areas/areas'
import { listBroadcasts } from '#server/features/broadcasts/broadcasts'
import { loadMe } from '#server/features/consent/me'
import { loadEventRow, presentEvent } from '#server/features/events/events'
import { loadVenue } from '#server/features/events/venue'
import { listStands, ownStandOf, publicStandOf } from '#server/features/stands/stands'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'
import { throttle } from '#server/platform/scheduling/throttle'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { needsCurrentDoors, tagOf, withoutRules, withUpdateNotice } from './views'

// However many phones ask, what they have in common is read no more often than this.
const GAP_MS = 25

const loaderOf = cacheByEvent((db: Db, eventId) =>
  throttle(async () => {
    await yieldToScans()
    const event = await loadEventRow(db, eventId)
    const venue = await loadVenue(db, event)
    const stands = await listStands(db, eventId)
    const lists = { stands: stands.map(publicStandOf), broadcasts: await listBroadcasts(db, eventId) }
    const group = await db
      .selectFrom('guests')
      .select('id')
      .where('eventId', '=', eventId)
      // A literal, or neither database would use the partial index.
      .where(has => has('admits', '>', has.lit(1)))
      .limit(1)
      .executeTakeFirst()
    return {
      venue,
      stands,
      fair: { ...presentEvent(event), ...venue.inUse, ...lists },
      tag: tagOf([presentEvent(event), event.venueTag, lists]),
      seats: venue.inUse.areas.length > 0 ? await loadSeatsTaken(db, eventId, venue) : undefined,
      needsCurrentDoors: needsCurrentDoors(venue, group !== undefined),
    }
  }, GAP_MS),
)

/** The part of the event that is the same on every phone, as of now. */
export const loadCommonFair = (db: Db, eventId: string) => loaderOf(db, eventId)()

/** The event as a phone keeps it, unless the phone's `fairTag` says that it has it already. */
export async function fairIfChanged(
  db: Db,
  common: Awaited<ReturnType<typeof loadCommonFair>>,
  { device, role }: { device?: DeviceRow; role: Role },
  publicUrl: string,
  { fairTag: knownTag, version }: { fairTag?: string; version: number },
): Promise<Pick<SyncReply, 'fair' | 'fairTag'>> {
  const stand = common.stands.find(({ id }) => id === device?.exhibitorId)
  const own = {
    publicUrl,
    ownStand: stand && ownStandOf(stand),
    me: device?.role === 'guest' ? await loadMe(db, device) : undefined,
  }
  const hasRules = keepsDoor(role) && version >= SYNC_VERSION
  const mustUpdate = keepsDoor(role) && !hasRules && common.needsCurrentDoors && device !== undefined
  const deleted = role === 'organiser' ? await db.selectFrom('deletedEvents').select('id').orderBy('id').execute() : []
  const fairTag = tagOf([common.tag, own, hasRules, mustUpdate, ...deleted])
  if (fairTag === knownTag) return { fairTag }
  const fair = hasRules ? common.fair : withoutRules(common.fair)
  return { fairTag, fair: { ...(mustUpdate ? withUpdateNotice(fair) : fair), ...own } }
}
