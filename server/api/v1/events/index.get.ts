import { sliceList } from '#server/platform/db/page'
import { listEvents } from '#server/features/events/events'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('GET /events', async ({ db, query }) => sliceList(await listEvents(db), query))
