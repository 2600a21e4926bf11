import { defineOperation } from '#server/app/define-operation'
import { previewStands } from '#server/features/import/stands/import'

export default defineOperation('POST /events/:event/exhibitors/import/preview', ({ db, params, query, body }) =>
  previewStands(db, params.event, body, query),
)
