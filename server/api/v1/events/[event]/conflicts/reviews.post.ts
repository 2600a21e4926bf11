import { defineOperation } from '#server/app/define-operation'
import { reviewConflicts } from '#server/features/dashboard/conflicts'

export default defineOperation('POST /events/:event/conflicts/reviews', ({ db, params, body }) =>
  reviewConflicts(db, params.event, body.scanIds, body.reviewed),
)
