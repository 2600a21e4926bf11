import { addressOf } from '#server/http/address'
import { defineOperation } from '#server/http/define-operation'
import { pairDevice } from '#server/pairing/pair'

export default defineOperation('POST /devices', ({ db, http, body }) => pairDevice(db, addressOf(http), body))
