import { listScansOfGuest } from '#server/features/guest-edits/guests'
import { defineOperation } from '#server/app/define-operation'
import { pageOf } from '#server/platform/http/query'

export default defineOperation('GET /events/:event/guests/:guest/scans', ({ db, params, query }) =>
  listScansOfGuest(db, params.event, params.guest, pageOf(query)),
)
