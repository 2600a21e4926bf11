import { defineOperation } from '#server/app/define-operation'
import { loadEventRow } from '#server/features/events/events'
import { findScans } from '#server/features/scans/search'

export default defineOperation('GET /events/:event/scans/table', async ({ db, params, query }) =>
  findScans(db, await loadEventRow(db, params.event), query),
)
