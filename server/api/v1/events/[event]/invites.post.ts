import { defineOperation } from '#server/app/define-operation'
import { issueInvite } from '#server/features/pairing/invites'

export default defineOperation('POST /events/:event/invites', ({ db, origin, caller, params, body }) =>
  issueInvite(db, origin, params.event, body, caller.device?.id),
)
