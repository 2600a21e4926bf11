import { defineOperation } from '#server/http/define-operation'
import { pageOf } from '#server/http/query'
import { listDeliveries } from '#server/integrations/deliveries'
import { loadDestination } from '#server/integrations/destinations'

export default defineOperation('GET /events/:event/destinations/:destination/deliveries', async ({ db, params, query }) =>
  listDeliveries(db, (await loadDestination(db, params)).id, pageOf(query)),
)
