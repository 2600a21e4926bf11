import { defineOperation } from '#server/app/define-operation'
import { previewProgramme } from '#server/features/import/programme/import'

export default defineOperation('POST /events/:event/sessions/import/preview', ({ db, params, body, query }) =>
  previewProgramme(db, params.event, body, query),
)
