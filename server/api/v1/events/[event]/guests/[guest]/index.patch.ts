import { defineOperation } from '#server/app/define-operation'
import { changeGuest } from '#server/features/guest-edits/edit'
import { loadGuest } from '#server/features/guest-edits/guests'

export default defineOperation('PATCH /events/:event/guests/:guest', async ({ db, params, body }) => {
  await changeGuest(db, params.event, params.guest, body)
  return loadGuest(db, params.event, params.guest)
})
