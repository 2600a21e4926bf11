import { defineOperation } from '#server/app/define-operation'
import { progressOf } from '#server/features/import/progress'

export default defineOperation('GET /events/:event/import/jobs/:job', async ({ params }) => progressOf(params.event, params.job))
