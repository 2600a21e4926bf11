import { listExtraFields } from '#server/guests/extra'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('GET /events/:event/extra-fields', ({ db, params }) => listExtraFields(db, params.event))
