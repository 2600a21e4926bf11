import { defineOperation } from '#server/http/define-operation'
import { sendFile } from '#server/http/replies'
import { findPicture, mediaTypeOf } from '#server/leads/pictures'
import { notFound } from '#server/refusal'

export default defineOperation('GET /events/:event/exhibitors/:exhibitor/pictures/:picture', async ({ db, params, http }) => {
  const picture = await findPicture(db, params.exhibitor, params.picture)
  if (!picture) throw notFound('picture at this stand. The phone that took it may not have sent it yet')
  await sendFile(http, `card.${picture.type}`, mediaTypeOf(picture), [picture.bytes])
})
