import { defineOperation } from '#server/app/define-operation'
import { issueInvite } from '#server/features/pairing/invites'
import { sendPdf } from '#server/features/print/replies'
import { withPoster } from '#server/features/print/signs'

export default defineOperation('POST /events/:event/poster.pdf', async ({ db, origin, params, query, http }) => {
  const invite = await issueInvite(db, origin, params.event, { role: 'guest' })
  await withPoster(db, params.event, query.paper, invite, print => sendPdf(http, print))
})
