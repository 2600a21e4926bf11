import { defineOperation } from '#server/app/define-operation'
import { addGuest } from '#server/features/guest-edits/edit'
import { loadGuest } from '#server/features/guest-edits/guests'

export default defineOperation('POST /events/:event/guests', async ({ db, params, body }) =>
  loadGuest(db, params.event, await addGuest(db, params.event, body)),
)
