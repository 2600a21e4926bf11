import { sliceList } from '#server/db/page'
import { defineOperation } from '#server/http/define-operation'
import { pageOf } from '#server/http/query'
import { listFeedClients } from '#server/integrations/feed-clients'

export default defineOperation('GET /events/:event/feed/clients', async ({ db, params, query }) =>
  sliceList(await listFeedClients(db, params.event), pageOf(query)),
)
