import { listBroadcasts, withLink } from '#server/broadcasts/broadcasts'
import { sliceList } from '#server/db/page'
import { defineOperation } from '#server/http/define-operation'
import { pageOf } from '#server/http/query'

export default defineOperation('GET /events/:event/broadcasts', async ({ db, origin, params, query }) => {
  const broadcasts = await listBroadcasts(db, params.event)
  return sliceList(
    broadcasts.map(broadcast => withLink(origin, broadcast)),
    pageOf(query),
  )
})
