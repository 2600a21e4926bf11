import { defineOperation } from '#server/app/define-operation'
import { cancelGuests } from '#server/features/import/store'

export default defineOperation('POST /events/:event/import/cancellations', async ({ db, params, body }) => ({
  cancelled: await cancelGuests(db, params.event, body.guestIds),
}))
