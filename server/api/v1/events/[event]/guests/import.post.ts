import { defineOperation } from '#server/app/define-operation'
import { importGuests } from '#server/features/import/import'

export default defineOperation('POST /events/:event/guests/import', ({ db, params, body, query }) =>
  importGuests(db, params.event, body, query),
)
