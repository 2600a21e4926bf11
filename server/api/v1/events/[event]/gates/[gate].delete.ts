import { defineOperation } from '#server/app/define-operation'
import { removeGate } from '#server/features/events/gates'

export default defineOperation('DELETE /events/:event/gates/:gate', ({ db, params }) => removeGate(db, params.event, params.gate))
