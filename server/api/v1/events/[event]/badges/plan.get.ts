import { checkMayPrint } from '#server/app/access'
import { defineOperation } from '#server/app/define-operation'
import { withBadges } from '#server/features/print/badges'

export default defineOperation('GET /events/:event/badges/plan', ({ db, caller, params, query }) => {
  checkMayPrint(caller, query)
  return withBadges(db, params.event, query, async ({ plan }) => plan)
})
