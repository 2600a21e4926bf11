import { deviceOf } from '#server/http/access'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('GET /device', async ({ caller }) => {
  const { id, name, role, eventId, exhibitorId, guestId, gateId } = deviceOf(caller)
  return { id, name, role, eventId, exhibitorId, guestId, gateId }
})
