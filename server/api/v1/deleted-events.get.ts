import { defineOperation } from '#server/app/define-operation'
import { listDeletedEvents } from '#server/features/erasure/delete-event'
import { sliceList } from '#server/platform/db/page'

export default defineOperation('GET /deleted-events', async ({ db, query }) => sliceList(await listDeletedEvents(db), query))
