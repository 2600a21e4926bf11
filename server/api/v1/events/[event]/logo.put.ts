import { defineOperation } from '#server/app/define-operation'
import { saveLogo } from '#server/features/brand/logos'

export default defineOperation('PUT /events/:event/logo', async ({ db, params, body }) => ({
  id: await saveLogo(db, params.event, body),
}))
