import { sliceList } from '#server/db/page'
import { defineOperation } from '#server/http/define-operation'
import { pageOf } from '#server/http/query'
import { listDevices } from '#server/pairing/devices'

export default defineOperation('GET /events/:event/devices', async ({ db, params, query }) =>
  sliceList(await listDevices(db, params.event), pageOf(query)),
)
