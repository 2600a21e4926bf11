import { scanTable } from '#server/features/export/scans'
import { sendExport } from '#server/features/export/send'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('GET /events/:event/scans.xlsx', call => sendExport(call, scanTable, 'xlsx'))
