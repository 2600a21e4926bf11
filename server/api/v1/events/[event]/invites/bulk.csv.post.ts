import { defineOperation } from '#server/app/define-operation'
import { sendInviteTable } from '#server/features/export/invites'
import { issueInBulk } from '#server/features/pairing/bulk-invites'

export default defineOperation('POST /events/:event/invites/bulk.csv', async call => {
  await issueInBulk(call.db, call.params.event, call.body, call.caller.device?.id)
  await sendInviteTable(call, 'csv')
})
