import { deviceOf } from '#server/app/access'
import { defineOperation } from '#server/app/define-operation'
import { lookUpBadge } from '#server/features/leads/read'

export default defineOperation('POST /badges/lookup', ({ db, caller, body }) => lookUpBadge(db, deviceOf(caller), body.code))
