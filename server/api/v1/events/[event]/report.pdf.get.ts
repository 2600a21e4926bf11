import { defineOperation } from '#server/app/define-operation'
import { sendReportPdf } from '#server/features/report/files'

export default defineOperation('GET /events/:event/report.pdf', ({ db, params, query, http }) =>
  sendReportPdf(http, db, params.event, query.paper),
)
