import { defineOperation } from '#server/app/define-operation'
import { replaceGate } from '#server/features/events/gates'

export default defineOperation('PUT /events/:event/gates/:gate', ({ db, params, body }) =>
  replaceGate(db, params.event, params.gate, body),
)
