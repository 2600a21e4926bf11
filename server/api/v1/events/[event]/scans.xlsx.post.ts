import { defineOperation } from '#server/app/define-operation'
import { loadEventRow } from '#server/features/events/events'
import { scanTable } from '#server/features/export/scans'
import { sendTable } from '#server/platform/http/replies'

export default defineOperation('POST /events/:event/scans.xlsx', async ({ db, params, body, http }) => {
  const event = await loadEventRow(db, params.event)
  await sendTable(http, event.name, await scanTable(db, event, new Set(body.scanIds)), 'xlsx')
})
