import { removeGate } from '#server/events/gates'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('DELETE /events/:event/gates/:gate', ({ db, params }) => removeGate(db, params.event, params.gate))
