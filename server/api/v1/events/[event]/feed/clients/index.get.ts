import { defineOperation } from '#server/app/define-operation'
import { listFeedClients } from '#server/features/integrations/feed-clients'
import { sliceList } from '#server/platform/db/page'

export default defineOperation('GET /events/:event/feed/clients', async ({ db, params, query }) =>
  sliceList(await listFeedClients(db, params.event), query),
)
