import { defineOperation } from '#server/app/define-operation'
import { sendPreview } from '#server/features/print/replies'
import { withPoster } from '#server/features/print/signs'

export default defineOperation('GET /events/:event/poster.svg', ({ db, origin, params, query, http }) => {
  const sample = { url: `${origin}/pair`, code: 'XXXX-XXXX-XXXX' }
  return withPoster(db, params.event, query.paper, sample, print => sendPreview(http, print, query.page))
})
