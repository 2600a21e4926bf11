import { defineOperation } from '#server/app/define-operation'
import { importOutboxFile } from '#server/features/sync/outbox-file'

export default defineOperation('POST /outbox-files', async ({ db, body }) => ({
  results: await importOutboxFile(db, body.items),
}))
