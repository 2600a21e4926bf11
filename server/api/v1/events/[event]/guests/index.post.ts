import { addGuest } from '#server/guests/edit'
import { loadGuest } from '#server/guests/guests'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('POST /events/:event/guests', async ({ db, params, body }) =>
  loadGuest(db, params.event, await addGuest(db, params.event, body)),
)
