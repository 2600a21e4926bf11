import { defineOperation } from '#server/app/define-operation'
import { listDeliveries } from '#server/features/integrations/deliveries'
import { loadDestination } from '#server/features/integrations/destinations'

export default defineOperation('GET /events/:event/destinations/:destination/deliveries', async ({ db, params, query }) =>
  listDeliveries(db, (await loadDestination(db, params)).id, query),
)
