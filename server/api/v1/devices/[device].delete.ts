import { defineOperation } from '#server/app/define-operation'
import { revoke } from '#server/features/pairing/invites'

export default defineOperation('DELETE /devices/:device', ({ db, caller, params }) =>
  revoke(db, 'devices', params.device, caller.eventId),
)
