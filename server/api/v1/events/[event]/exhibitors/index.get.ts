import { sliceList } from '#server/db/page'
import { defineOperation } from '#server/http/define-operation'
import { pageOf } from '#server/http/query'
import { listStands, withUrl } from '#server/leads/stands'

export default defineOperation('GET /events/:event/exhibitors', async ({ db, origin, params, query }) => {
  const stands = await listStands(db, params.event)
  return sliceList(
    stands.map(stand => withUrl(origin, stand)),
    pageOf(query),
  )
})
