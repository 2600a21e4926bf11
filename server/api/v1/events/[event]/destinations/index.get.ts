import { sliceList } from '#server/db/page'
import { defineOperation } from '#server/http/define-operation'
import { pageOf } from '#server/http/query'
import { listDestinations } from '#server/integrations/destinations'

export default defineOperation('GET /events/:event/destinations', async ({ db, params, query }) =>
  sliceList(await listDestinations(db, params.event), pageOf(query)),
)
