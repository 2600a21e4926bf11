import { loadGuest } from '#server/features/guest-edits/guests'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('GET /events/:event/guests/:guest', ({ db, params }) => loadGuest(db, params.event, params.guest))
