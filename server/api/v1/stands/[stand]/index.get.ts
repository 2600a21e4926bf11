import { defineOperation } from '#server/http/define-operation'
import { loadStand } from '#server/leads/stands'

export default defineOperation('GET /stands/:stand', async ({ db, params }) => {
  const { id, name, eventName } = await loadStand(db, params.stand)
  return { id, name, eventName }
})
