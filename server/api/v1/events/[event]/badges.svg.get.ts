import { defineOperation } from '#server/http/define-operation'
import { withBadges } from '#server/print/badges'
import { sendPreview } from '#server/print/replies'

export default defineOperation('GET /events/:event/badges.svg', ({ db, params, query, http }) =>
  withBadges(db, params.event, query, print => sendPreview(http, print, query)),
)
