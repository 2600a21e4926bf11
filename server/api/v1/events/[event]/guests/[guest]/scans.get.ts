import { defineOperation } from '#server/app/define-operation'
import { listScansOfGuest } from '#server/features/guest-edits/guests'

export default defineOperation('GET /events/:event/guests/:guest/scans', ({ db, params, query }) =>
  listScansOfGuest(db, params.event, params.guest, query),
)
