import { deviceOf } from '#server/http/access'
import { defineOperation } from '#server/http/define-operation'
import { recordScans } from '#server/scans/record'

export default defineOperation('POST /scans', async ({ db, caller, body }) => ({
  results: await recordScans(db, deviceOf(caller), body.scans, body.details),
}))
