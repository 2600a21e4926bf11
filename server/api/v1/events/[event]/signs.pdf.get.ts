import { defineOperation } from '#server/http/define-operation'
import { sendPdf } from '#server/print/replies'
import { withStandSigns } from '#server/print/signs'

export default defineOperation('GET /events/:event/signs.pdf', ({ db, origin, params, query, http }) =>
  withStandSigns(db, origin, params.event, query, print => sendPdf(http, print)),
)
