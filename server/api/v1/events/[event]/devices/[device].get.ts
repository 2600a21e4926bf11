import { defineOperation } from '#server/app/define-operation'
import { loadDeviceDetails, scopeOf } from '#server/features/pairing/tables'

export default defineOperation('GET /events/:event/devices/:device', ({ db, caller, params }) =>
  loadDeviceDetails(db, scopeOf(params, caller), params.device),
)
