import { defineOperation } from '#server/app/define-operation'
import { saveSession } from '#server/features/areas/sessions'

export default defineOperation('PUT /events/:event/sessions/:session', ({ db, params, body }) =>
  saveSession(db, params.event, body, params.session),
)
