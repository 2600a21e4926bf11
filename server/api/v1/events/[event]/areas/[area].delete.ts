import { defineOperation } from '#server/app/define-operation'
import { removeArea } from '#server/features/areas/areas'

export default defineOperation('DELETE /events/:event/areas/:area', ({ db, params }) => removeArea(db, params.event, params.area))
