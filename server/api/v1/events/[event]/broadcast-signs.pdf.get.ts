import { defineOperation } from '#server/app/define-operation'
import { withBroadcastSigns } from '#server/features/broadcasts/signs'
import { sendPdf } from '#server/features/print/replies'

export default defineOperation('GET /events/:event/broadcast-signs.pdf', ({ db, origin, params, query, http }) =>
  withBroadcastSigns(db, origin, params.event, query, print => sendPdf(http, print)),
)
