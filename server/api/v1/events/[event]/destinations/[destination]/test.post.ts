import { defineOperation } from '#server/http/define-operation'
import { loadDestination, testDestination } from '#server/integrations/destinations'

export default defineOperation('POST /events/:event/destinations/:destination/test', async ({ db, params }) =>
  testDestination(db, await loadDestination(db, params)),
)
