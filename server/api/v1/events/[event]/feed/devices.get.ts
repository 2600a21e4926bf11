import { defineOperation } from '#server/http/define-operation'
import { listFeedDevices } from '#server/integrations/feed-clients'

export default defineOperation('GET /events/:event/feed/devices', ({ db, params }) => listFeedDevices(db, params.event))
