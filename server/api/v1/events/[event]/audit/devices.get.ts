import { defineOperation } from '#server/app/define-operation'
import { listAuditedDevices } from '#server/features/audit/entries'

export default defineOperation('GET /events/:event/audit/devices', ({ db, caller, params }) =>
  listAuditedDevices(db, params.event, caller.eventId !== undefined),
)
