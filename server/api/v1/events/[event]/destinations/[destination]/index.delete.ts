import { defineOperation } from '#server/http/define-operation'
import { loadDestination, removeDestination } from '#server/integrations/destinations'

export default defineOperation('DELETE /events/:event/destinations/:destination', async ({ db, params }) =>
  removeDestination(db, await loadDestination(db, params)),
)
