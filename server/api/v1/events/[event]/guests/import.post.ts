import { importGuests } from '#server/guests/import'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('POST /events/:event/guests/import', ({ db, params, body }) =>
  importGuests(db, params.event, body),
)
