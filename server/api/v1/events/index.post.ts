import { createEvent } from '#server/events/events'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('POST /events', async ({ db, body }) => ({ id: await createEvent(db, body) }))
