import { changeEvent, loadEvent } from '#server/features/events/events'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('PATCH /events/:event', async ({ db, params, body }) => {
  await changeEvent(db, params.event, body)
  return loadEvent(db, params.event)
})
