import { changeGuest } from '#server/guests/edit'
import { loadGuest } from '#server/guests/guests'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('PATCH /events/:event/guests/:guest', async ({ db, params, body }) => {
  await changeGuest(db, params.event, params.guest, body)
  return loadGuest(db, params.event, params.guest)
})
