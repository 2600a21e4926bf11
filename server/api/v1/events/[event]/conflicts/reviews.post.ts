import { reviewConflicts } from '#server/features/dashboard/conflicts'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('POST /events/:event/conflicts/reviews', ({ db, params, body }) =>
  reviewConflicts(db, params.event, body.scanIds, body.reviewed),
)
