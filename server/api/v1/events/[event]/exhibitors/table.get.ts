import { defineOperation } from '#server/app/define-operation'
import { loadStandTable } from '#server/features/leads/stand-table'

export default defineOperation('GET /events/:event/exhibitors/table', ({ db, origin, params, query }) =>
  loadStandTable(db, origin, params.event, query),
)
