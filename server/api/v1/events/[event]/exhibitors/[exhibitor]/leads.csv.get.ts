import { defineOperation } from '#server/app/define-operation'
import { sendLeads } from '#server/features/leads/export'

export default defineOperation('GET /events/:event/exhibitors/:exhibitor/leads.csv', call => sendLeads(call, 'csv'))
