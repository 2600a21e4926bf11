import { defineOperation } from '#server/app/define-operation'
import { addBroadcast, withLink } from '#server/features/broadcasts/broadcasts'

export default defineOperation('POST /events/:event/broadcasts', async ({ db, origin, params, body }) =>
  withLink(origin, await addBroadcast(db, params.event, body)),
)
