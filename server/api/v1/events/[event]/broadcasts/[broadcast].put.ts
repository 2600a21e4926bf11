import { defineOperation } from '#server/app/define-operation'
import { replaceBroadcast, withLink } from '#server/features/broadcasts/broadcasts'

export default defineOperation('PUT /events/:event/broadcasts/:broadcast', async ({ db, origin, params, body }) =>
  withLink(origin, await replaceBroadcast(db, params.event, params.broadcast, body)),
)
