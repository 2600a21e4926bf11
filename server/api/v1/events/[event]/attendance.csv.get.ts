import { defineOperation } from '#server/app/define-operation'
import { sendAttendance } from '#server/features/report/files'

export default defineOperation('GET /events/:event/attendance.csv', ({ db, params, http }) =>
  sendAttendance(http, db, params.event, 'csv'),
)
