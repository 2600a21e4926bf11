import { defineOperation } from '#server/app/define-operation'
import { withStandSigns } from '#server/features/print/signs'

export default defineOperation('GET /events/:event/signs/plan', ({ db, origin, params, query }) =>
  withStandSigns(db, origin, params.event, query, async ({ plan }) => ({ ...plan, origin })),
)
