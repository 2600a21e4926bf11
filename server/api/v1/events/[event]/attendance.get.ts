import { defineOperation } from '#server/http/define-operation'
import { countAttendance } from '#server/scans/read'

export default defineOperation('GET /events/:event/attendance', ({ db, params }) => countAttendance(db, params.event))
