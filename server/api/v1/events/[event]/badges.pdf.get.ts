import { defineOperation } from '#server/app/define-operation'
import { withBadges } from '#server/features/print/badges'
import { sendPdf } from '#server/features/print/replies'

export default defineOperation('GET /events/:event/badges.pdf', ({ db, params, query, http }) =>
  withBadges(db, params.event, query, print => sendPdf(http, print)),
)
