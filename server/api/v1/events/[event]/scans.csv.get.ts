import { scanTable } from '#server/export/scans'
import { sendExport } from '#server/export/send'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('GET /events/:event/scans.csv', call => sendExport(call, scanTable, 'csv'))
