import { checkMayPrint } from '#server/app/access'
import { defineOperation } from '#server/app/define-operation'
import { withBadges } from '#server/features/print/badges'
import { sendPdf } from '#server/features/print/replies'

export default defineOperation('GET /events/:event/badges.pdf', ({ db, caller, params, query, http }) => {
  checkMayPrint(caller, query)
  return withBadges(db, params.event, query, print => sendPdf(http, print))
})
