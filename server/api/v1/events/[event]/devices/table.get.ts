import { defineOperation } from '#server/app/define-operation'
import { loadDeviceTable, scopeOf } from '#server/features/pairing/tables'

export default defineOperation('GET /events/:event/devices/table', ({ db, caller, params, query }) =>
  loadDeviceTable(db, scopeOf(params, caller), query),
)
