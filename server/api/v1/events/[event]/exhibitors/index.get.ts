import { defineOperation } from '#server/app/define-operation'
import { listStands, withUrl } from '#server/features/stands/stands'
import { sliceList } from '#server/platform/db/page'

export default defineOperation('GET /events/:event/exhibitors', async ({ db, origin, params, query }) => {
  const stands = await listStands(db, params.event)
  return sliceList(
    stands.map(stand => withUrl(origin, stand)),
    query,
  )
})
