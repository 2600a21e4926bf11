import { defineOperation } from '#server/http/define-operation'
import { changeStand } from '#server/leads/stands'

export default defineOperation('PUT /events/:event/exhibitors/:exhibitor', ({ db, params, body }) =>
  changeStand(db, params.exhibitor, body),
)
