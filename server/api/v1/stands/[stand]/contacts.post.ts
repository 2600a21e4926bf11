import { senderOf } from '#server/http/access'
import { addressOf } from '#server/http/address'
import { defineOperation } from '#server/http/define-operation'
import { paceForms, recordContactForm } from '#server/leads/forms'

export default defineOperation('POST /stands/:stand/contacts', async ({ db, params, body, http }) => {
  const sender = await senderOf(http)
  await paceForms(db, addressOf(http), params.stand, sender, body.email)
  await recordContactForm(db, params.stand, sender, body)
  return { results: [{ id: body.id, outcome: 'stored' }] }
})
