import { defineOperation } from '#server/app/define-operation'
import { listEvents } from '#server/features/events/events'
import { sliceList } from '#server/platform/db/page'

export default defineOperation('GET /events', async ({ db, query }) => sliceList(await listEvents(db), query))
