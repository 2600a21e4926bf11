import { senderOf } from '#server/app/access'
import { addressOf } from '#server/platform/http/address'
import { defineOperation } from '#server/app/define-operation'
import { paceForms, recordContactForm } from '#server/features/leads/forms'

export default defineOperation('POST /stands/:stand/contacts', async ({ db, params, body, http }) => {
  const sender = await senderOf(http)
  await paceForms(db, addressOf(http), params.stand, sender, body.email)
  await recordContactForm(db, params.stand, sender, body)
  return { results: [{ id: body.id, outcome: 'stored' }] }
})
