import { sliceList } from '#server/db/page'
import { listEvents } from '#server/events/events'
import { defineOperation } from '#server/http/define-operation'
import { pageOf } from '#server/http/query'

export default defineOperation('GET /events', async ({ db, query }) => sliceList(await listEvents(db), pageOf(query)))
