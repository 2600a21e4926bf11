import { setResponseHeaders } from 'h3'
import { defineOperation } from '#server/app/define-operation'
import { findLogo } from '#server/features/brand/logos'
import { refusal } from '#server/platform/refusal'

export default defineOperation('GET /logos/:logo', async ({ db, params, query, http }) => {
  const png = await findLogo(db, params.logo, query.size)
  if (!png) throw refusal('not_found.logo')
  setResponseHeaders(http, { 'content-type': 'image/png', 'cache-control': 'public, max-age=31536000, immutable' })
  return png
})
