import { listConflicts } from '#server/features/dashboard/conflicts'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('GET /events/:event/conflicts', ({ db, params, query }) =>
  listConflicts(db, params.event, query, query.reviewed === 'true'),
)
