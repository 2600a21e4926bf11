import { defineOperation } from '#server/app/define-operation'
import { pairDevice } from '#server/features/pairing/pair'
import { addressOf } from '#server/platform/http/address'

export default defineOperation('POST /devices', ({ db, http, body }) => pairDevice(db, addressOf(http), body))
