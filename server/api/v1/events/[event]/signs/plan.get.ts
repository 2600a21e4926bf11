import { defineOperation } from '#server/http/define-operation'
import { withStandSigns } from '#server/print/signs'

export default defineOperation('GET /events/:event/signs/plan', ({ db, origin, params, query }) =>
  withStandSigns(db, origin, params.event, query, async ({ plan }) => ({ ...plan, origin })),
)
