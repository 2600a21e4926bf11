import { defineOperation } from '#server/app/define-operation'
import { loadEventRow } from '#server/features/events/events'
import { guestTable } from '#server/features/export/guests'
import { sendTable } from '#server/platform/http/replies'

export default defineOperation('POST /events/:event/guests.csv', async ({ db, params, body, http }) => {
  const event = await loadEventRow(db, params.event)
  await sendTable(http, event.name, await guestTable(db, event, new Set(body.guestIds)), 'csv')
})
