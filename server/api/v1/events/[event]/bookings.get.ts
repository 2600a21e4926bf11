import { defineOperation } from '#server/app/define-operation'
import { listBookings } from '#server/features/areas/bookings'

export default defineOperation('GET /events/:event/bookings', async ({ db, params }) => ({
  items: await listBookings(db, params.event),
  next: null,
}))
