import { defineOperation } from '#server/app/define-operation'
import { addStand, withUrl } from '#server/features/stands/stands'

export default defineOperation('POST /events/:event/exhibitors', async ({ db, origin, params, body }) =>
  withUrl(origin, await addStand(db, params.event, body.name, body)),
)
