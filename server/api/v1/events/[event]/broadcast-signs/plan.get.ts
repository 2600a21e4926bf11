import { withBroadcastSigns } from '#server/broadcasts/signs'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('GET /events/:event/broadcast-signs/plan', ({ db, origin, params, query }) =>
  withBroadcastSigns(db, origin, params.event, query, async ({ plan }) => ({ ...plan, origin })),
)
