import { defineOperation } from '#server/app/define-operation'
import { loadEvent } from '#server/features/events/events'

export default defineOperation('GET /events/:event/sessions', async ({ db, params }) => ({
  items: (await loadEvent(db, params.event)).sessions ?? [],
  next: null,
}))
