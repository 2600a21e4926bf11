import { readSetting } from '#server/platform/db/settings'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('GET /health', async ({ db }) => {
  await readSetting(db, 'epoch')
  return { status: 'ok' as const }
})
