import { defineOperation } from '#server/app/define-operation'
import { describeApi } from '#server/app/openapi'

export default defineOperation('GET /openapi.json', async () => describeApi())
