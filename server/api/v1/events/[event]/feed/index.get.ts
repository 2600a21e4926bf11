import { defineOperation } from '#server/http/define-operation'
import { openFeed } from '#server/integrations/feed-handshake'

export default defineOperation('GET /events/:event/feed', ({ db, http, params, caller }) =>
  openFeed(db, http, params.event, caller.device),
)
