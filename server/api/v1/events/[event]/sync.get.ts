import { readSetting } from '#server/platform/db/settings'
import { defineOperation } from '#server/app/define-operation'
import { compressed } from '#server/platform/http/replies'
import { noteContact } from '#server/features/pairing/devices'
import { fairUnlessHeld, loadCommonFair } from '#server/features/sync/fair'
import { inSyncLine } from '#server/features/sync/queue'
import { sendWithRoster } from '#server/features/sync/reply'
import { rosterSince } from '#server/features/sync/roster'
import { standSince } from '#server/features/sync/stand'
import { keepsDoor } from '#shared/roles'

export default defineOperation(
  'GET /events/:event/sync',
  async ({ db, origin, caller: { device, role }, params, query, http }) => {
    const serverTime = Date.now()
    const { cursor, fairTag, unsent } = query
    const common = await loadCommonFair(db, params.event)
    const greet = async () => {
      if (device) await noteContact(db, device, unsent)
      const epoch = await readSetting(db, 'epoch')
      return { serverTime, epoch, ...(await fairUnlessHeld(db, common, device, origin, fairTag)) }
    }
    if (keepsDoor(role))
      return inSyncLine(async () => sendWithRoster(http, await greet(), await rosterSince(db, params.event, cursor)))
    return compressed(http, {
      ...(await inSyncLine(greet)),
      stand: device?.exhibitorId ? await standSince(db, device.exhibitorId, cursor) : undefined,
    })
  },
)
