import { defineOperation } from '#server/app/define-operation'
import { issueInvite } from '#server/features/pairing/invites'

export default defineOperation('POST /events/:event/exhibitors/:exhibitor/invites', ({ db, origin, caller, params }) =>
  issueInvite(db, origin, params.event, { role: 'exhibitor', exhibitorId: params.exhibitor }, caller.device?.id),
)
