import { defineOperation } from '#server/http/define-operation'
import { pageOf, textParam } from '#server/http/query'
import { listScans } from '#server/scans/read'

export default defineOperation('GET /events/:event/scans', ({ db, params, query }) =>
  listScans(db, params.event, pageOf(query), textParam(query, 'order') === 'newest'),
)
