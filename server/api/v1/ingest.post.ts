import { deviceOf } from '#server/http/access'
import { defineOperation } from '#server/http/define-operation'
import { ingest } from '#server/integrations/ingest'

export default defineOperation('POST /ingest', ({ db, caller, body }) => ingest(db, deviceOf(caller), body))
