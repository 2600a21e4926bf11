import { defineOperation } from '#server/app/define-operation'
import { sendPdf } from '#server/features/print/replies'
import { withStandSigns } from '#server/features/print/signs'

export default defineOperation('GET /events/:event/signs.pdf', ({ db, origin, params, query, http }) =>
  withStandSigns(db, origin, params.event, query, print => sendPdf(http, print)),
)
