import { defineOperation } from '#server/app/define-operation'
import { listOpenInvites } from '#server/features/pairing/invites'
import { sliceList } from '#server/platform/db/page'

export default defineOperation('GET /events/:event/invites', async ({ db, caller, params, query }) =>
  sliceList(await listOpenInvites(db, params.event, caller.eventId !== undefined), query),
)
