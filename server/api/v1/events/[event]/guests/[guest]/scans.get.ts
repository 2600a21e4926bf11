import { listScansOfGuest } from '#server/guests/guests'
import { defineOperation } from '#server/http/define-operation'
import { pageOf } from '#server/http/query'

export default defineOperation('GET /events/:event/guests/:guest/scans', ({ db, params, query }) =>
  listScansOfGuest(db, params.event, params.guest, pageOf(query)),
)
