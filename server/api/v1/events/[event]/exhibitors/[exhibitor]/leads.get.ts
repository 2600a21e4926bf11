import { sliceList } from '#server/db/page'
import { defineOperation } from '#server/http/define-operation'
import { pageOf } from '#server/http/query'
import { compressed } from '#server/http/replies'
import { listLeads } from '#server/leads/read'
import { loadStandAndEvent } from '#server/leads/stands'

export default defineOperation('GET /events/:event/exhibitors/:exhibitor/leads', async ({ db, params, query, http }) => {
  const { stand, event } = await loadStandAndEvent(db, params.exhibitor)
  return compressed(http, sliceList(await listLeads(db, event, stand.id), pageOf(query)))
})
