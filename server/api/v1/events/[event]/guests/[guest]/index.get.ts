import { defineOperation } from '#server/app/define-operation'
import { loadGuest } from '#server/features/guest-edits/guests'

export default defineOperation('GET /events/:event/guests/:guest', ({ db, params }) => loadGuest(db, params.event, params.guest))
