import { defineOperation } from '#server/app/define-operation'
import { replaceGate } from '#server/features/events/gates'
import { checkRequirement } from '#server/features/guests/extra'

export default defineOperation('PUT /events/:event/gates/:gate', async ({ db, params, body }) => {
  await checkRequirement(db, params.event, body.requires)
  return replaceGate(db, params.event, params.gate, body)
})
