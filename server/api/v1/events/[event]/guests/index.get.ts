import { defineOperation } from '#server/app/define-operation'
import { listGuests } from '#server/features/guest-edits/guests'

export default defineOperation('GET /events/:event/guests', ({ db, params, query }) => listGuests(db, params.event, query))
