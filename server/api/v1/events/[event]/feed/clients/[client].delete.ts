import { defineOperation } from '#server/app/define-operation'
import { forgetFeedClient } from '#server/features/integrations/feed-clients'

export default defineOperation('DELETE /events/:event/feed/clients/:client', ({ db, params }) =>
  forgetFeedClient(db, params.event, params.client),
)
