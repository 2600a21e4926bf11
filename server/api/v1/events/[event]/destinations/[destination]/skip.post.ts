import { defineOperation } from '#server/app/define-operation'
import { loadDestination, skipMessage } from '#server/features/integrations/destinations'

export default defineOperation('POST /events/:event/destinations/:destination/skip', async ({ db, params }) =>
  skipMessage(db, await loadDestination(db, params)),
)
