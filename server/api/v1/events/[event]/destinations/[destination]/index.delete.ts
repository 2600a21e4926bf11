import { defineOperation } from '#server/app/define-operation'
import { loadDestination, removeDestination } from '#server/features/integrations/destinations'

export default defineOperation('DELETE /events/:event/destinations/:destination', async ({ db, params }) =>
  removeDestination(db, await loadDestination(db, params)),
)
