import { defineOperation } from '#server/app/define-operation'
import { changeDestination, loadDestination } from '#server/features/integrations/destinations'

export default defineOperation('PATCH /events/:event/destinations/:destination', async ({ db, params, body }) =>
  changeDestination(db, await loadDestination(db, params), body),
)
