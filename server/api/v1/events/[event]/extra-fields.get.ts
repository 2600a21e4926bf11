import { listExtraFields } from '#server/features/guests/extra'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('GET /events/:event/extra-fields', ({ db, params }) => listExtraFields(db, params.event))
