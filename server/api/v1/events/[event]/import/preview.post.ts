import { defineOperation } from '#server/http/define-operation'
import { previewImport } from '#server/import/import'
import { importOptionsOf } from '#server/import/options'

export default defineOperation('POST /events/:event/import/preview', ({ db, params, body, query }) =>
  previewImport(db, params.event, body, importOptionsOf(query)),
)
