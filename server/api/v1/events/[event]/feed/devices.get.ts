import { defineOperation } from '#server/app/define-operation'
import { listFeedDevices } from '#server/features/integrations/feed-clients'

export default defineOperation('GET /events/:event/feed/devices', ({ db, params }) => listFeedDevices(db, params.event))
