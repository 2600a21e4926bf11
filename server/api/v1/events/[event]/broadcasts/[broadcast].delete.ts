import { defineOperation } from '#server/app/define-operation'
import { removeBroadcast } from '#server/features/broadcasts/broadcasts'

export default defineOperation('DELETE /events/:event/broadcasts/:broadcast', ({ db, params }) =>
  removeBroadcast(db, params.event, params.broadcast),
)
