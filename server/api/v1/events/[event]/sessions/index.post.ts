import { defineOperation } from '#server/app/define-operation'
import { saveSession } from '#server/features/areas/sessions'

export default defineOperation('POST /events/:event/sessions', ({ db, params, body }) => saveSession(db, params.event, body))
