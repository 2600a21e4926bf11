import { defineOperation } from '#server/app/define-operation'
import { listLeads } from '#server/features/leads/read'
import { loadStandAndEvent } from '#server/features/stands/stands'
import { sliceList } from '#server/platform/db/page'
import { compressed } from '#server/platform/http/replies'

export default defineOperation('GET /events/:event/exhibitors/:exhibitor/leads', async ({ db, params, query, http }) => {
  const { stand, event } = await loadStandAndEvent(db, params.exhibitor)
  return compressed(http, sliceList(await listLeads(db, event, stand.id), query))
})
