import { replaceBadge } from '#server/guests/edit'
import { loadGuest } from '#server/guests/guests'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('POST /events/:event/guests/:guest/codes', async ({ db, params, body }) => {
  await replaceBadge(db, params.event, params.guest, body.code)
  return loadGuest(db, params.event, params.guest)
})
