import { defineOperation } from '#server/app/define-operation'
import { listConflicts } from '#server/features/dashboard/conflicts'

export default defineOperation('GET /events/:event/conflicts', ({ db, params, query }) =>
  listConflicts(db, params.event, query, query.reviewed === 'true'),
)
