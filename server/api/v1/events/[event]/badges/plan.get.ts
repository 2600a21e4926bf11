import { defineOperation } from '#server/http/define-operation'
import { withBadges } from '#server/print/badges'

export default defineOperation('GET /events/:event/badges/plan', ({ db, params, query }) =>
  withBadges(db, params.event, query, async ({ plan }) => plan),
)
