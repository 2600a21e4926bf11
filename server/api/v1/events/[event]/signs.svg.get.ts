import { defineOperation } from '#server/app/define-operation'
import { sendPreview } from '#server/features/print/replies'
import { withStandSigns } from '#server/features/print/signs'

export default defineOperation('GET /events/:event/signs.svg', ({ db, origin, params, query, http }) =>
  withStandSigns(db, origin, params.event, query, print => sendPreview(http, print, query.page)),
)
