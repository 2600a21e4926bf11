import { defineOperation } from '#server/app/define-operation'
import { listOpenInvites, scopeOf } from '#server/features/pairing/tables'

export default defineOperation('GET /events/:event/invites', ({ db, caller, params, query }) =>
  listOpenInvites(db, scopeOf(params, caller), query),
)
