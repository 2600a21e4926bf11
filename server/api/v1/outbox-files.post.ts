import { defineOperation } from '#server/http/define-operation'
import { takeInOutbox } from '#server/sync/take-in'

export default defineOperation('POST /outbox-files', async ({ db, body }) => ({ results: await takeInOutbox(db, body.items) }))
