import { defineOperation } from '#server/app/define-operation'
import { changeStand } from '#server/features/stands/stands'

export default defineOperation('PUT /events/:event/exhibitors/:exhibitor', ({ db, params, body }) =>
  changeStand(db, params.exhibitor, body),
)
