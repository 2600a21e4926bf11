import { removeBroadcast } from '#server/broadcasts/broadcasts'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('DELETE /events/:event/broadcasts/:broadcast', ({ db, params }) =>
  removeBroadcast(db, params.event, params.broadcast),
)
