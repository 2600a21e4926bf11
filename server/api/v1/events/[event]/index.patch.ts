import { defineOperation } from '#server/app/define-operation'
import { changeEvent, loadEvent } from '#server/features/events/events'

export default defineOperation('PATCH /events/:event', async ({ db, params, body }) => {
  await changeEvent(db, params.event, body)
  return loadEvent(db, params.event)
})
