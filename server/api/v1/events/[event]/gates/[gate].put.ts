import { replaceGate } from '#server/events/gates'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('PUT /events/:event/gates/:gate', ({ db, params, body }) =>
  replaceGate(db, params.event, params.gate, body),
)
