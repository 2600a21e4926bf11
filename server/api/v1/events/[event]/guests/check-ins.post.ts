import { deviceOf } from '#server/app/access'
import { defineOperation } from '#server/app/define-operation'
import { checkInGuests } from '#server/features/guest-edits/bulk'

export default defineOperation('POST /events/:event/guests/check-ins', ({ db, caller, params, body }) =>
  checkInGuests(db, params.event, deviceOf(caller), body.guestIds, body.gateId),
)
