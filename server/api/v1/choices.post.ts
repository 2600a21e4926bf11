import { deviceOf } from '#server/app/access'
import { defineOperation } from '#server/app/define-operation'
import { recordChoice } from '#server/features/consent/choices'

export default defineOperation('POST /choices', async ({ db, caller, body }) => {
  await recordChoice(db, deviceOf(caller), body)
  return { results: [{ id: body.id, outcome: 'stored' }] }
})
