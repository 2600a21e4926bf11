import { defineOperation } from '#server/http/define-operation'
import { importGuests } from '#server/import/import'
import { importOptionsOf } from '#server/import/options'

export default defineOperation('POST /events/:event/guests/import', ({ db, params, body, query }) =>
  importGuests(db, params.event, body, importOptionsOf(query)),
)
