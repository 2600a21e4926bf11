import { defineOperation } from '#server/app/define-operation'
import { importOutboxFile } from '#server/features/sync/outbox-file'

export default defineOperation('POST /outbox-files', async ({ db, caller, body }) => ({
  results: await importOutboxFile(db, body.items, caller.eventId),
}))
