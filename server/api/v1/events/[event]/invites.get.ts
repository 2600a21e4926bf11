import { sliceList } from '#server/db/page'
import { defineOperation } from '#server/http/define-operation'
import { pageOf } from '#server/http/query'
import { listOpenInvites } from '#server/pairing/invites'

export default defineOperation('GET /events/:event/invites', async ({ db, params, query }) =>
  sliceList(await listOpenInvites(db, params.event), pageOf(query)),
)
