import { defineOperation } from '#server/app/define-operation'
import { countAttendance } from '#server/features/dashboard/totals'

export default defineOperation('GET /events/:event/attendance', ({ db, params }) => countAttendance(db, params.event))
