import { defineOperation } from '#server/app/define-operation'
import { listDevices } from '#server/features/pairing/devices'
import { sliceList } from '#server/platform/db/page'

export default defineOperation('GET /events/:event/devices', async ({ db, caller, params, query }) =>
  sliceList(await listDevices(db, params.event, caller.eventId !== undefined), query),
)
