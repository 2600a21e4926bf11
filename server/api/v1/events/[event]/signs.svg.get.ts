import { defineOperation } from '#server/http/define-operation'
import { sendPreview } from '#server/print/replies'
import { withStandSigns } from '#server/print/signs'

export default defineOperation('GET /events/:event/signs.svg', ({ db, origin, params, query, http }) =>
  withStandSigns(db, origin, params.event, query, print => sendPreview(http, print, query)),
)
