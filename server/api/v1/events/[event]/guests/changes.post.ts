import { defineOperation } from '#server/app/define-operation'
import { changeGuests } from '#server/features/guest-edits/bulk'

export default defineOperation('POST /events/:event/guests/changes', ({ db, params, body: { guestIds, ...changes } }) =>
  changeGuests(db, params.event, guestIds, changes),
)
