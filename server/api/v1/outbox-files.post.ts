import { defineOperation } from '#server/app/define-operation'
import { takeInOutbox } from '#server/features/sync/outbox-file'

export default defineOperation('POST /outbox-files', async ({ db, body }) => ({ results: await takeInOutbox(db, body.items) }))
