import { deviceOf } from '#server/http/access'
import { defineOperation } from '#server/http/define-operation'
import { recordNotes } from '#server/leads/notes'

export default defineOperation('POST /notes', async ({ db, caller, body }) => ({
  results: await recordNotes(db, deviceOf(caller), body.notes),
}))
