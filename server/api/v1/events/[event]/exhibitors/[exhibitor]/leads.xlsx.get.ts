import { defineOperation } from '#server/http/define-operation'
import { sendLeads } from '#server/leads/send'

export default defineOperation('GET /events/:event/exhibitors/:exhibitor/leads.xlsx', call => sendLeads(call, 'xlsx'))
