import { defineOperation } from '#server/app/define-operation'
import { loadEventRow } from '#server/features/events/events'
import { findGuestIds } from '#server/features/guests/search'

export default defineOperation('GET /events/:event/guest-ids', async ({ db, params, query }) => ({
  guestIds: await findGuestIds(db, await loadEventRow(db, params.event), query),
}))
