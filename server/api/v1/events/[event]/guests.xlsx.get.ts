import { guestTable } from '#server/features/export/guests'
import { sendExport } from '#server/features/export/send'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('GET /events/:event/guests.xlsx', call => sendExport(call, guestTable, 'xlsx'))
