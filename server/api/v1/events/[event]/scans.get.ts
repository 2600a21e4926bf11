import { defineOperation } from '#server/app/define-operation'
import { listScans } from '#server/features/scans/read'

export default defineOperation('GET /events/:event/scans', ({ db, params, query }) =>
  listScans(db, params.event, query, query.order === 'newest'),
)
