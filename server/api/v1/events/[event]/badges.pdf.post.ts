import { defineOperation } from '#server/app/define-operation'
import { withBadges } from '#server/features/print/badges'
import { sendPdf } from '#server/features/print/replies'

export default defineOperation('POST /events/:event/badges.pdf', ({ db, params, query, body, http }) =>
  withBadges(db, params.event, { ...query, guestIds: new Set(body.guestIds) }, print => sendPdf(http, print)),
)
