import { organiser } from '#shared/api/operation'
import { authorise } from '#server/app/access'
import { defineOperation } from '#server/app/define-operation'
import { dashboardAfter } from '#server/features/dashboard/dashboard'
import { compressed } from '#server/platform/http/replies'

export default defineOperation('GET /events/:event/dashboard', async ({ db, params, query, http }) => {
  const dashboard = await dashboardAfter(db, params.event, query.after)
  // The token may have been revoked during the wait.
  await authorise(http, organiser, params)
  return compressed(http, dashboard)
})
