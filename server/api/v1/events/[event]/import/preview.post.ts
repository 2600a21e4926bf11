import { defineOperation } from '#server/app/define-operation'
import { previewImport } from '#server/features/import/import'
import { importOptionsOf } from '#server/features/import/options'

export default defineOperation('POST /events/:event/import/preview', ({ db, params, body, query }) =>
  previewImport(db, params.event, body, importOptionsOf(query)),
)
