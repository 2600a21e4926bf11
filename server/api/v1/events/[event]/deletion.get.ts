import { defineOperation } from '#server/app/define-operation'
import { safetyCopiesSince } from '#server/features/backup/take'
import { previewDeletion } from '#server/features/erasure/deletion-preview'
import { loadEventRow } from '#server/features/events/events'
import { useInstallation } from '#server/platform/installation'

export default defineOperation('GET /events/:event/deletion', async ({ db, params }) => {
  const { id, createdAt } = await loadEventRow(db, params.event)
  return { ...(await previewDeletion(db, id)), backups: safetyCopiesSince(useInstallation().dataDir, createdAt) }
})
