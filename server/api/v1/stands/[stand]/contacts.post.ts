import { senderOf } from '#server/app/access'
import { defineOperation } from '#server/app/define-operation'
import { limitFormRate, recordContactForm } from '#server/features/leads/forms'
import { addressOf } from '#server/platform/http/address'

export default defineOperation('POST /stands/:stand/contacts', async ({ db, params, body, http }) => {
  const sender = await senderOf(http)
  await limitFormRate(db, addressOf(http), params.stand, sender, body.email)
  await recordContactForm(db, params.stand, sender, body)
  return { results: [{ id: body.id, outcome: 'stored' }] }
})
