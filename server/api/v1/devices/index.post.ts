import { addressOf } from '#server/platform/http/address'
import { defineOperation } from '#server/app/define-operation'
import { pairDevice } from '#server/features/pairing/pair'

export default defineOperation('POST /devices', ({ db, http, body }) => pairDevice(db, addressOf(http), body))
