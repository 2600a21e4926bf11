import { listGuests } from '#server/guests/guests'
import { defineOperation } from '#server/http/define-operation'
import { pageOf } from '#server/http/query'

export default defineOperation('GET /events/:event/guests', ({ db, params, query }) =>
  listGuests(db, params.event, pageOf(query)),
)
