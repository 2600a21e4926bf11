import { addGate } from '#server/events/gates'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('POST /events/:event/gates', ({ db, params, body }) => addGate(db, params.event, body))
