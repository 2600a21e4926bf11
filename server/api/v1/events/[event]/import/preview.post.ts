import { defineOperation } from '#server/app/define-operation'
import { previewImport } from '#server/features/import/import'

export default defineOperation('POST /events/:event/import/preview', ({ db, params, body, query }) =>
  previewImport(db, params.event, body, query),
)
