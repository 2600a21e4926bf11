import { defineOperation } from '#server/http/define-operation'
import { allowGuests } from '#server/leads/disclosures'

export default defineOperation('POST /events/:event/exhibitors/:exhibitor/allowances', ({ db, params, body }) =>
  allowGuests(db, params.exhibitor, body.guests),
)
