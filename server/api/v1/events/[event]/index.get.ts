import { loadEvent } from '#server/features/events/events'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('GET /events/:event', ({ db, params }) => loadEvent(db, params.event))
