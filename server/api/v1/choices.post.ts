import { recordChoice } from '#server/consent/choices'
import { deviceOf } from '#server/http/access'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('POST /choices', async ({ db, caller, body }) => {
  await recordChoice(db, deviceOf(caller), body)
  return { results: [{ id: body.id, outcome: 'stored' }] }
})
