import { deviceOf } from '#server/http/access'
import { defineOperation } from '#server/http/define-operation'
import { lookUpBadge } from '#server/leads/read'

export default defineOperation('POST /badges/lookup', ({ db, caller, body }) => lookUpBadge(db, deviceOf(caller), body.code))
