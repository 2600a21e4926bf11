import { defineOperation } from '#server/http/define-operation'
import { sendLeads } from '#server/leads/send'

export default defineOperation('GET /events/:event/exhibitors/:exhibitor/leads.vcf', call => sendLeads(call, 'vcf'))
