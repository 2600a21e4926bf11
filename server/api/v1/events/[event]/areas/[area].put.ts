import { defineOperation } from '#server/app/define-operation'
import { replaceArea } from '#server/features/areas/areas'

export default defineOperation('PUT /events/:event/areas/:area', ({ db, params, body }) =>
  replaceArea(db, params.event, params.area, body),
)
