import { defineOperation } from '#server/app/define-operation'
import { listDevices } from '#server/features/pairing/devices'
import { sliceList } from '#server/platform/db/page'

export default defineOperation('GET /events/:event/devices', async ({ db, params, query }) =>
  sliceList(await listDevices(db, params.event), query),
)
