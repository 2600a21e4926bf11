import { defineOperation } from '#server/app/define-operation'
import { listDevices, scopeOf } from '#server/features/pairing/tables'

export default defineOperation('GET /events/:event/devices', ({ db, caller, params, query }) =>
  listDevices(db, scopeOf(params, caller), query),
)
