import { defineOperation } from '#server/http/define-operation'
import { addStand, withUrl } from '#server/leads/stands'

export default defineOperation('POST /events/:event/exhibitors', async ({ db, origin, params, body }) =>
  withUrl(origin, await addStand(db, params.event, body.name)),
)
