import { defineOperation } from '#server/app/define-operation'
import { createEvent } from '#server/features/events/events'

export default defineOperation('POST /events', async ({ db, body }) => ({ id: await createEvent(db, body) }))
