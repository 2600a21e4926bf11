import { defineOperation } from '#server/http/define-operation'
import { addDestination } from '#server/integrations/destinations'

export default defineOperation('POST /events/:event/destinations', ({ db, params, body }) =>
  addDestination(db, params.event, body),
)
