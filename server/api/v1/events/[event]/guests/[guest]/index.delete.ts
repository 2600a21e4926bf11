import { eraseGuest } from '#server/features/erasure/erase'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('DELETE /events/:event/guests/:guest', ({ db, params }) =>
  eraseGuest(db, params.event, params.guest),
)
