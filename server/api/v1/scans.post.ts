import { deviceOf } from '#server/app/access'
import { defineOperation } from '#server/app/define-operation'
import { recordScans } from '#server/features/scans/record'

export default defineOperation('POST /scans', async ({ db, caller, body }) => ({
  results: await recordScans(db, deviceOf(caller), body.scans, body.details),
}))
