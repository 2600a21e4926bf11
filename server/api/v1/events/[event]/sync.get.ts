import { keepsDoor } from '#shared/roles'
import { defineOperation } from '#server/app/define-operation'
import { recordLastSeen } from '#server/features/pairing/devices'
import { fairIfChanged, loadCommonFair } from '#server/features/sync/fair'
import { inSyncQueue, sendWithRoster } from '#server/features/sync/reply'
import { rosterSince } from '#server/features/sync/roster'
import { standSince } from '#server/features/sync/stand'
import { readSetting } from '#server/platform/db/settings'
import { compressed } from '#server/platform/http/replies'

export default defineOperation(
  'GET /events/:event/sync',
  async ({ db, origin, caller: { device, role }, params, query, http }) => {
    const serverTime = Date.now()
    const { cursor, fairTag, unsent } = query
    const common = await loadCommonFair(db, params.event)
    const greet = async () => {
      if (device) await recordLastSeen(db, device, unsent)
      const epoch = await readSetting(db, 'epoch')
      return { serverTime, epoch, ...(await fairIfChanged(db, common, device, origin, fairTag)) }
    }
    if (keepsDoor(role))
      return inSyncQueue(async () => sendWithRoster(http, await greet(), await rosterSince(db, params.event, cursor)))
    return compressed(http, {
      ...(await inSyncQueue(greet)),
      stand: device?.exhibitorId ? await standSince(db, device.exhibitorId, cursor) : undefined,
    })
  },
)
