import { countAttendance } from '#server/dashboard/totals'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('GET /events/:event/attendance', ({ db, params }) => countAttendance(db, params.event))
