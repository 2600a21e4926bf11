import { defineOperation } from '#server/app/define-operation'
import { loadDestination, testDestination } from '#server/features/integrations/destinations'

export default defineOperation('POST /events/:event/destinations/:destination/test', async ({ db, params }) =>
  testDestination(db, await loadDestination(db, params)),
)
