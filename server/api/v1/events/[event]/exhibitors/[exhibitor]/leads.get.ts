import { sliceList } from '#server/db/page'
import { defineOperation } from '#server/http/define-operation'
import { pageOf } from '#server/http/query'
import { compressed } from '#server/http/replies'
import { listLeads } from '#server/leads/read'

export default defineOperation('GET /events/:event/exhibitors/:exhibitor/leads', async ({ db, params, query, http }) =>
  compressed(http, sliceList(await listLeads(db, params.exhibitor), pageOf(query))),
)
