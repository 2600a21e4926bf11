import { defineOperation } from '#server/app/define-operation'
import { addArea } from '#server/features/areas/areas'

export default defineOperation('POST /events/:event/areas', ({ db, params, body }) => addArea(db, params.event, body))
