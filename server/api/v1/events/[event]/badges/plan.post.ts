import { defineOperation } from '#server/app/define-operation'
import { withBadges } from '#server/features/print/badges'

export default defineOperation('POST /events/:event/badges/plan', ({ db, params, query, body }) =>
  withBadges(db, params.event, { ...query, guestIds: new Set(body.guestIds) }, async ({ plan }) => plan),
)
