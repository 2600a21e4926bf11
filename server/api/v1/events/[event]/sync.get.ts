import { SYNC_VERSION } from '#shared/api/sync'
import { keepsDoor } from '#shared/roles'
import { defineOperation } from '#server/app/define-operation'
import { recordLastSeen } from '#server/features/pairing/devices'
import { fairIfChanged, loadCommonFair } from '#server/features/sync/fair'
import { inSyncQueue, sendWithRoster } from '#server/features/sync/reply'
import { rosterSince } from '#server/features/sync/roster'
import { standSince } from '#server/features/sync/stand'
import { currentView, firstVersionView } from '#server/features/sync/views'
import { readSetting } from '#server/platform/db/settings'
import { compressed } from '#server/platform/http/replies'

export default defineOperation('GET /events/:event/sync', async ({ db, origin, caller, params, query, http }) => {
  const serverTime = Date.now()
  const { device, role } = caller
  const { cursor, unsent, ready, version } = query
  const common = await loadCommonFair(db, params.event)
  const greet = async () => {
    if (device) await recordLastSeen(db, device, { unsent, ready: ready && ready === 'true', syncVersion: version })
    const epoch = await readSetting(db, 'epoch')
    return { serverTime, epoch, ...(await fairIfChanged(db, common, caller, origin, query)) }
  }
  if (keepsDoor(role)) {
    const isCurrent = version >= SYNC_VERSION
    const view = isCurrent ? currentView(common.venue) : firstVersionView(common.venue, device?.gateId, common.needsCurrentDoors)
    const seats = isCurrent ? common.seats : undefined
    return inSyncQueue(async () =>
      sendWithRoster(http, { ...(await greet()), seats }, await rosterSince(db, params.event, cursor, view)),
    )
  }
  return compressed(http, {
    ...(await inSyncQueue(greet)),
    stand: device?.exhibitorId ? await standSince(db, device.exhibitorId, cursor) : undefined,
  })
})
