import { loadGuest } from '#server/guests/guests'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('GET /events/:event/guests/:guest', ({ db, params }) => loadGuest(db, params.event, params.guest))
