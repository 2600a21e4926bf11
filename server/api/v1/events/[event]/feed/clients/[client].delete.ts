import { defineOperation } from '#server/http/define-operation'
import { forgetFeedClient } from '#server/integrations/feed-clients'

export default defineOperation('DELETE /events/:event/feed/clients/:client', ({ db, params }) =>
  forgetFeedClient(db, params.event, params.client),
)
