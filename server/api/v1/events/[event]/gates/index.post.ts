import { defineOperation } from '#server/app/define-operation'
import { addGate } from '#server/features/events/gates'
import { checkRequirement } from '#server/features/guests/extra'

export default defineOperation('POST /events/:event/gates', async ({ db, params, body }) => {
  await checkRequirement(db, params.event, body.requires)
  return addGate(db, params.event, body)
})
