import { defineOperation } from '#server/http/define-operation'
import { loadDestination, skipMessage } from '#server/integrations/destinations'

export default defineOperation('POST /events/:event/destinations/:destination/skip', async ({ db, params }) =>
  skipMessage(db, await loadDestination(db, params)),
)
