import { defineOperation } from '#server/app/define-operation'
import { pageOf, textParam } from '#server/platform/http/query'
import { listScans } from '#server/features/scans/read'

export default defineOperation('GET /events/:event/scans', ({ db, params, query }) =>
  listScans(db, params.event, pageOf(query), textParam(query, 'order') === 'newest'),
)
