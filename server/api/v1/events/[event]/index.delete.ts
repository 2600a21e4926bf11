import { sendNoContent } from 'h3'
import { defineOperation } from '#server/app/define-operation'
import { deleteEvent } from '#server/features/erasure/delete-event'

export default defineOperation('DELETE /events/:event', async ({ db, params, http }) => {
  if (!(await deleteEvent(db, params.event))) sendNoContent(http, 202)
})
