import { replaceGate } from '#server/features/events/gates'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('PUT /events/:event/gates/:gate', ({ db, params, body }) =>
  replaceGate(db, params.event, params.gate, body),
)
