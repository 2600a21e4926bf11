import { defineOperation } from '#server/app/define-operation'
import { pairDevice } from '#server/features/pairing/pair'
import { addressOf } from '#server/platform/http/address'
import { isFromPage } from '#server/platform/http/request'

export default defineOperation('POST /devices', ({ db, http, body }) =>
  pairDevice(db, addressOf(http), { ...body, isFromPage: isFromPage(http) }),
)
