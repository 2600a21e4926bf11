import { defineOperation } from '#server/http/define-operation'
import { loadStandAndEvent, publicStandOf } from '#server/leads/stands'

export default defineOperation('GET /stands/:stand', async ({ db, params }) => {
  const { stand, event } = await loadStandAndEvent(db, params.stand)
  return { ...publicStandOf(stand), eventName: event.name }
})
