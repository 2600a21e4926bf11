import { defineOperation } from '#server/app/define-operation'
import { listEvents, loadEvent } from '#server/features/events/events'
import { sliceList } from '#server/platform/db/page'

export default defineOperation('GET /events', async ({ db, caller, query }) =>
  sliceList(caller.eventId ? [await loadEvent(db, caller.eventId)] : await listEvents(db), query),
)
