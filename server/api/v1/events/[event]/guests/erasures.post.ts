import { defineOperation } from '#server/app/define-operation'
import { eraseGuests } from '#server/features/erasure/erase'

export default defineOperation('POST /events/:event/guests/erasures', ({ db, params, body }) =>
  eraseGuests(db, params.event, body.guestIds),
)
