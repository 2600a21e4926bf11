import { defineOperation } from '#server/app/define-operation'
import { copyEvent } from '#server/features/copying/copy-event'

export default defineOperation('POST /events/:event/copies', async ({ db, params, body }) => ({
  id: await copyEvent(db, params.event, body),
}))
