import { defineOperation } from '#server/app/define-operation'
import { sendLeads } from '#server/features/leads/send'

export default defineOperation('GET /events/:event/exhibitors/:exhibitor/leads.xlsx', call => sendLeads(call, 'xlsx'))
