import { defineOperation } from '#server/app/define-operation'
import { withBadges } from '#server/features/print/badges'
import { sendPreview } from '#server/features/print/replies'

export default defineOperation('GET /events/:event/badges.svg', ({ db, params, query, http }) =>
  withBadges(db, params.event, query, print => sendPreview(http, print, query.page)),
)
