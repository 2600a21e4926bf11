import { defineOperation } from '#server/app/define-operation'
import { removeStands } from '#server/features/stands/remove'

export default defineOperation('DELETE /events/:event/exhibitors/:exhibitor', ({ db, params }) =>
  removeStands(db, params.event, [params.exhibitor]),
)
