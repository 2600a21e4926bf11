import { defineOperation } from '#server/http/define-operation'
import { progressOf } from '#server/import/progress'

export default defineOperation('GET /events/:event/import/jobs/:job', async ({ params }) => progressOf(params.event, params.job))
