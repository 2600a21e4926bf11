import { defineOperation } from '#server/app/define-operation'
import { brandOf } from '#server/features/events/events'
import { loadStandAndEvent, publicStandOf } from '#server/features/stands/stands'

export default defineOperation('GET /stands/:stand', async ({ db, params }) => {
  const { stand, event } = await loadStandAndEvent(db, params.stand)
  return { ...publicStandOf(stand), eventName: event.name, brand: brandOf(event) }
})
