import { defineOperation } from '#server/app/define-operation'
import { changeProfile } from '#server/features/stands/stands'

export default defineOperation('PUT /events/:event/exhibitors/:exhibitor', ({ db, params, body }) =>
  changeProfile(db, params.event, params.exhibitor, body),
)
