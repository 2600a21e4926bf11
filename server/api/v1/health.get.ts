import { readSetting } from '#server/db/settings'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('GET /health', async ({ db }) => {
  await readSetting(db, 'epoch')
  return { status: 'ok' as const }
})
