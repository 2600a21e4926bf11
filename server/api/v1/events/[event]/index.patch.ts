import { defineOperation } from '#server/app/define-operation'
import { changeEvent, loadEvent } from '#server/features/events/events'
import { recountDays } from '#server/features/scans/guest-history'

export default defineOperation('PATCH /events/:event', async ({ db, params, body }) => {
  await changeEvent(db, params.event, body, recountDays)
  return loadEvent(db, params.event)
})
