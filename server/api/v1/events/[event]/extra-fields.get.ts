import { defineOperation } from '#server/app/define-operation'
import { listExtraFields } from '#server/features/guests/extra'

export default defineOperation('GET /events/:event/extra-fields', ({ db, params }) => listExtraFields(db, params.event))
