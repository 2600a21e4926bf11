import { defineOperation } from '#server/app/define-operation'
import { revokeListed, scopeOf } from '#server/features/pairing/tables'

export default defineOperation('POST /events/:event/devices/revocations', ({ db, caller, params, body }) =>
  revokeListed(db, 'devices', scopeOf(params, caller), body.ids),
)
