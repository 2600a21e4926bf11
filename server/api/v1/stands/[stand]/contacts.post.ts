import { senderOf } from '#server/http/access'
import { defineOperation } from '#server/http/define-operation'
import { recordContactForm } from '#server/leads/notes'

export default defineOperation('POST /stands/:stand/contacts', async ({ db, params, body, http }) => {
  await recordContactForm(db, params.stand, await senderOf(http), body)
  return { results: [{ id: body.id, outcome: 'stored' }] }
})
