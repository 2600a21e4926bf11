import { withBroadcastSigns } from '#server/broadcasts/signs'
import { defineOperation } from '#server/http/define-operation'
import { sendPdf } from '#server/print/replies'

export default defineOperation('GET /events/:event/broadcast-signs.pdf', ({ db, origin, params, query, http }) =>
  withBroadcastSigns(db, origin, params.event, query, print => sendPdf(http, print)),
)
