import { defineOperation } from '#server/http/define-operation'
import { withBadges } from '#server/print/badges'
import { sendPdf } from '#server/print/replies'

export default defineOperation('GET /events/:event/badges.pdf', ({ db, params, query, http }) =>
  withBadges(db, params.event, query, print => sendPdf(http, print)),
)
