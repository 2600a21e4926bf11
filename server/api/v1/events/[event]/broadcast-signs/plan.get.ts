import { defineOperation } from '#server/app/define-operation'
import { withBroadcastSigns } from '#server/features/broadcasts/signs'

export default defineOperation('GET /events/:event/broadcast-signs/plan', ({ db, origin, params, query }) =>
  withBroadcastSigns(db, origin, params.event, query, async ({ plan }) => ({ ...plan, origin })),
)
