import { defineOperation } from '#server/http/define-operation'
import { describeApi } from '#server/http/openapi'

export default defineOperation('GET /openapi.json', async () => describeApi())
