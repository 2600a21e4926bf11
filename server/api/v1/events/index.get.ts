import { sliceList } from '#server/platform/db/page'
import { listEvents } from '#server/features/events/events'
import { defineOperation } from '#server/app/define-operation'
import { pageOf } from '#server/platform/http/query'

export default defineOperation('GET /events', async ({ db, query }) => sliceList(await listEvents(db), pageOf(query)))
