import { defineOperation } from '#server/app/define-operation'
import { loadInviteTable, scopeOf } from '#server/features/pairing/tables'

export default defineOperation('GET /events/:event/invites/table', ({ db, caller, params, query }) =>
  loadInviteTable(db, scopeOf(params, caller), query),
)
