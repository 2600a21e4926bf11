import { defineOperation } from '#server/http/define-operation'
import { revoke } from '#server/pairing/invites'

export default defineOperation('DELETE /devices/:device', ({ db, params }) => revoke(db, 'devices', params.device))
