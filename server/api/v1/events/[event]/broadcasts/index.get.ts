import { defineOperation } from '#server/app/define-operation'
import { listBroadcasts, withLink } from '#server/features/broadcasts/broadcasts'
import { sliceList } from '#server/platform/db/page'

export default defineOperation('GET /events/:event/broadcasts', async ({ db, origin, params, query }) => {
  const broadcasts = await listBroadcasts(db, params.event)
  return sliceList(
    broadcasts.map(broadcast => withLink(origin, broadcast)),
    query,
  )
})
