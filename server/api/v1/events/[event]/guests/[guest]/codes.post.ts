import { defineOperation } from '#server/app/define-operation'
import { replaceBadge } from '#server/features/guest-edits/edit'
import { loadGuest } from '#server/features/guest-edits/guests'

export default defineOperation('POST /events/:event/guests/:guest/codes', async ({ db, params, body }) => {
  await replaceBadge(db, params.event, params.guest, body.code)
  return loadGuest(db, params.event, params.guest)
})
