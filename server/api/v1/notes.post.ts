import { deviceOf } from '#server/app/access'
import { defineOperation } from '#server/app/define-operation'
import { recordNotes } from '#server/features/leads/notes'

export default defineOperation('POST /notes', async ({ db, caller, body }) => ({
  results: await recordNotes(db, deviceOf(caller), body.notes),
}))
