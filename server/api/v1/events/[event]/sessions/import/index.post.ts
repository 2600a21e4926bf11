import { defineOperation } from '#server/app/define-operation'
import { importProgramme } from '#server/features/import/programme/import'

export default defineOperation('POST /events/:event/sessions/import', ({ db, params, body, query }) =>
  importProgramme(db, params.event, body, query),
)
