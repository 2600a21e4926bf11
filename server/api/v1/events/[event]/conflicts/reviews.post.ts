import { reviewConflicts } from '#server/dashboard/conflicts'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('POST /events/:event/conflicts/reviews', ({ db, params, body }) =>
  reviewConflicts(db, params.event, body.scanIds, body.reviewed),
)
