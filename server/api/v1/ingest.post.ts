import { deviceOf } from '#server/app/access'
import { defineOperation } from '#server/app/define-operation'
import { ingest } from '#server/features/integrations/ingest'

export default defineOperation('POST /ingest', ({ db, caller, body }) => ingest(db, deviceOf(caller), body))
