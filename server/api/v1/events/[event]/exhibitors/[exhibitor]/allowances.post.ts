import { defineOperation } from '#server/app/define-operation'
import { allowGuests } from '#server/features/leads/disclosures'

export default defineOperation('POST /events/:event/exhibitors/:exhibitor/allowances', ({ db, params, body }) =>
  allowGuests(db, params.exhibitor, body.guests),
)
