import { defineOperation } from '#server/app/define-operation'
import { scheduleDeletion } from '#server/features/erasure/delete-event'

export default defineOperation('PUT /events/:event/deletion', async ({ db, params, body }) => {
  await scheduleDeletion(db, params.event, body.deleteOn)
  return body
})
