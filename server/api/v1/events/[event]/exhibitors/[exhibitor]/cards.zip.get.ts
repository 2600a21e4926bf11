import { defineOperation } from '#server/app/define-operation'
import { sendLeads } from '#server/features/leads/export'

export default defineOperation('GET /events/:event/exhibitors/:exhibitor/cards.zip', call => sendLeads(call, 'zip'))
