import { defineOperation } from '#server/app/define-operation'
import { sendLeads } from '#server/features/leads/export'

export default defineOperation('GET /events/:event/exhibitors/:exhibitor/leads.vcf', call => sendLeads(call, 'vcf'))
