import { defineOperation } from '#server/http/define-operation'
import { issueInvite } from '#server/pairing/invites'
import { sendPdf } from '#server/print/replies'
import { paperOf, withPoster } from '#server/print/signs'

export default defineOperation('POST /events/:event/poster.pdf', async ({ db, origin, params, query, http }) => {
  const paper = paperOf(query)
  const invite = await issueInvite(db, origin, params.event, { role: 'guest' })
  await withPoster(db, params.event, paper, invite, print => sendPdf(http, print))
})
