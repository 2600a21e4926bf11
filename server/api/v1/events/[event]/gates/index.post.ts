import { defineOperation } from '#server/app/define-operation'
import { addGate } from '#server/features/events/gates'

export default defineOperation('POST /events/:event/gates', ({ db, params, body }) => addGate(db, params.event, body))
