import { defineOperation } from '#server/app/define-operation'
import { sendFile } from '#server/platform/http/replies'
import { findPicture, mediaTypeOf } from '#server/features/leads/pictures'
import { notFound } from '#server/platform/refusal'

export default defineOperation('GET /events/:event/exhibitors/:exhibitor/pictures/:picture', async ({ db, params, http }) => {
  const picture = await findPicture(db, params.exhibitor, params.picture)
  if (!picture) throw notFound('picture at this stand. The phone that took it may not have sent it yet')
  await sendFile(http, `card.${picture.type}`, mediaTypeOf(picture), [picture.bytes])
})
