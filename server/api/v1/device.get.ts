import { deviceOf } from '#server/app/access'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('GET /device', async ({ caller }) => {
  const { id, name, role, eventId, exhibitorId, guestId, gateId } = deviceOf(caller)
  return { id, name, role, eventId, exhibitorId, guestId, gateId }
})
