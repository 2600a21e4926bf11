import { countAttendance } from '#server/features/dashboard/totals'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('GET /events/:event/attendance', ({ db, params }) => countAttendance(db, params.event))
