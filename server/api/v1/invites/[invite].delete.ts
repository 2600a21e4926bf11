import { defineOperation } from '#server/http/define-operation'
import { revoke } from '#server/pairing/invites'

export default defineOperation('DELETE /invites/:invite', ({ db, params }) => revoke(db, 'invites', params.invite))
