import { createEvent } from '#server/features/events/events'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('POST /events', async ({ db, body }) => ({ id: await createEvent(db, body) }))
