import { defineOperation } from '#server/app/define-operation'
import { loadEvent } from '#server/features/events/events'

export default defineOperation('GET /events/:event', ({ db, params }) => loadEvent(db, params.event))
