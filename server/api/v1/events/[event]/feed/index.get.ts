import { defineOperation } from '#server/app/define-operation'
import { openFeed } from '#server/features/integrations/feed-handshake'

export default defineOperation('GET /events/:event/feed', ({ db, http, params, query, caller }) =>
  openFeed(db, http, params.event, query, caller.device),
)
