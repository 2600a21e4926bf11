import { defineOperation } from '#server/app/define-operation'
import { changeEvent, loadEvent } from '#server/features/events/events'
import { recountAreas } from '#server/features/scans/seats'

export default defineOperation('PATCH /events/:event', async ({ db, params, body }) => {
  await changeEvent(db, params.event, body, recountAreas)
  return loadEvent(db, params.event)
})
