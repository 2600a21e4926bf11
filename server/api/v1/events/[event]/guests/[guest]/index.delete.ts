import { defineOperation } from '#server/app/define-operation'
import { eraseGuest } from '#server/features/erasure/erase'

export default defineOperation('DELETE /events/:event/guests/:guest', ({ db, params }) =>
  eraseGuest(db, params.event, params.guest),
)
