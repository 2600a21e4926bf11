import { defineOperation } from '#server/app/define-operation'
import { loadReport } from '#server/features/report/report'

export default defineOperation('GET /events/:event/report', ({ db, params }) => loadReport(db, params.event))
