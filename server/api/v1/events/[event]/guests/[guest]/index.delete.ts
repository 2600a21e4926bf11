import { eraseGuest } from '#server/guests/erase'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('DELETE /events/:event/guests/:guest', ({ db, params }) =>
  eraseGuest(db, params.event, params.guest),
)
