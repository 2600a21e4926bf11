import { defineOperation } from '#server/app/define-operation'
import { withBadges } from '#server/features/print/badges'

export default defineOperation('GET /events/:event/badges/plan', ({ db, params, query }) =>
  withBadges(db, params.event, query, async ({ plan }) => plan),
)
