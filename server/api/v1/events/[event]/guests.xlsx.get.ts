import { guestTable } from '#server/export/guests'
import { sendExport } from '#server/export/send'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('GET /events/:event/guests.xlsx', call => sendExport(call, guestTable, 'xlsx'))
