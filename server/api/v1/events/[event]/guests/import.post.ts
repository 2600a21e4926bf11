import { defineOperation } from '#server/app/define-operation'
import { importGuests } from '#server/features/import/import'
import { importOptionsOf } from '#server/features/import/options'

export default defineOperation('POST /events/:event/guests/import', ({ db, params, body, query }) =>
  importGuests(db, params.event, body, importOptionsOf(query)),
)
