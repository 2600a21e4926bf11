import { defineOperation } from '#server/app/define-operation'
import { changeStand, withUrl } from '#server/features/stands/stands'

export default defineOperation('PATCH /events/:event/exhibitors/:exhibitor', async ({ db, origin, params, body }) =>
  withUrl(origin, await changeStand(db, params.event, params.exhibitor, body)),
)
