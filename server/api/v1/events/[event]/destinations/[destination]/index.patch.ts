import { defineOperation } from '#server/http/define-operation'
import { changeDestination, loadDestination } from '#server/integrations/destinations'

export default defineOperation('PATCH /events/:event/destinations/:destination', async ({ db, params, body }) =>
  changeDestination(db, await loadDestination(db, params), body),
)
