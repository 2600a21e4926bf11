import { loadEvent } from '#server/events/events'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('GET /events/:event', ({ db, params }) => loadEvent(db, params.event))
