import { removeGate } from '#server/features/events/gates'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('DELETE /events/:event/gates/:gate', ({ db, params }) => removeGate(db, params.event, params.gate))
