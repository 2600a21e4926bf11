import { addBroadcast, withLink } from '#server/features/broadcasts/broadcasts'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('POST /events/:event/broadcasts', async ({ db, origin, params, body }) =>
  withLink(origin, await addBroadcast(db, params.event, body)),
)
