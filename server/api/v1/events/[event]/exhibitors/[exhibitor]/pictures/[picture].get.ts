import { defineOperation } from '#server/app/define-operation'
import { findPicture, mediaTypeOf } from '#server/features/leads/pictures'
import { sendFile } from '#server/platform/http/replies'
import { refusal } from '#server/platform/refusal'

export default defineOperation('GET /events/:event/exhibitors/:exhibitor/pictures/:picture', async ({ db, params, http }) => {
  const picture = await findPicture(db, params.exhibitor, params.picture)
  if (!picture) throw refusal('not_found.picture')
  await sendFile(http, `card.${picture.type}`, mediaTypeOf(picture), [picture.bytes])
})
