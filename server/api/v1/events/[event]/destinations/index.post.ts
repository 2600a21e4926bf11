import { defineOperation } from '#server/app/define-operation'
import { addDestination } from '#server/features/integrations/destinations'

export default defineOperation('POST /events/:event/destinations', ({ db, params, body }) =>
  addDestination(db, params.event, body),
)
