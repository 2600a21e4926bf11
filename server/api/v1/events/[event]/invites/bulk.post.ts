import { setResponseStatus } from 'h3'
import { defineOperation } from '#server/app/define-operation'
import { sendInvitesAsJson } from '#server/features/export/invites'
import { issueInBulk } from '#server/features/pairing/bulk-invites'

export default defineOperation('POST /events/:event/invites/bulk', async call => {
  const { db, caller, params, body, http } = call
  const outcome = await issueInBulk(db, params.event, body, caller.device?.id)
  setResponseStatus(http, 201)
  await sendInvitesAsJson(call, outcome)
  // The reply has left already, with its items.
  return { ...outcome, items: [] }
})
