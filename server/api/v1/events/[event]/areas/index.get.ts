import { defineOperation } from '#server/app/define-operation'
import { listAreas } from '#server/features/areas/areas'

export default defineOperation('GET /events/:event/areas', async ({ db, params }) => ({
  items: await listAreas(db, params.event),
  next: null,
}))
