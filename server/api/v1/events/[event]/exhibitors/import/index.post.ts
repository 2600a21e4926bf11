import { defineOperation } from '#server/app/define-operation'
import { importStands } from '#server/features/import/stands/import'

export default defineOperation('POST /events/:event/exhibitors/import', ({ db, params, query, body }) =>
  importStands(db, params.event, body, query),
)
