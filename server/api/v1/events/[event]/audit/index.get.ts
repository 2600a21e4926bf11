import { defineOperation } from '#server/app/define-operation'
import { listAudit } from '#server/features/audit/entries'

export default defineOperation('GET /events/:event/audit', ({ db, caller, params, query }) =>
  listAudit(db, params.event, query, caller.eventId !== undefined),
)
