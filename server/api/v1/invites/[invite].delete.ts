import { defineOperation } from '#server/app/define-operation'
import { revoke } from '#server/features/pairing/invites'

export default defineOperation('DELETE /invites/:invite', ({ db, caller, params }) =>
  revoke(db, 'invites', params.invite, caller.eventId),
)
