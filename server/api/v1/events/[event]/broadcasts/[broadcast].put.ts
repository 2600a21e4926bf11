import { replaceBroadcast, withLink } from '#server/features/broadcasts/broadcasts'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('PUT /events/:event/broadcasts/:broadcast', async ({ db, origin, params, body }) =>
  withLink(origin, await replaceBroadcast(db, params.event, params.broadcast, body)),
)
