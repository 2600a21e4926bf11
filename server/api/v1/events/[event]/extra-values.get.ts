import { defineOperation } from '#server/app/define-operation'
import { listValues } from '#server/features/areas/bookings'

export default defineOperation('GET /events/:event/extra-values', ({ db, params, query }) =>
  listValues(db, params.event, query.field),
)
