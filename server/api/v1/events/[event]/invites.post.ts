import { defineOperation } from '#server/http/define-operation'
import { issueInvite } from '#server/pairing/invites'

export default defineOperation('POST /events/:event/invites', ({ db, origin, caller, params, body }) =>
  issueInvite(db, origin, params.event, body, caller.device?.id),
)
