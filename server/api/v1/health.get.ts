import { defineOperation } from '#server/app/define-operation'
import { readSetting } from '#server/platform/db/settings'

export default defineOperation('GET /health', async ({ db }) => {
  await readSetting(db, 'epoch')
  return { status: 'ok' as const }
})
