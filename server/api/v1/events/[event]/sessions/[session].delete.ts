import { defineOperation } from '#server/app/define-operation'
import { removeSession } from '#server/features/areas/sessions'

export default defineOperation('DELETE /events/:event/sessions/:session', ({ db, params }) =>
  removeSession(db, params.event, params.session),
)
