import { defineOperation } from '#server/app/define-operation'
import { listDestinations } from '#server/features/integrations/destinations'
import { sliceList } from '#server/platform/db/page'

export default defineOperation('GET /events/:event/destinations', async ({ db, params, query }) =>
  sliceList(await listDestinations(db, params.event), query),
)
