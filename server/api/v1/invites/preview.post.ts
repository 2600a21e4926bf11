import { defineOperation } from '#server/app/define-operation'
import { previewInvite } from '#server/features/pairing/pair'
import { addressOf } from '#server/platform/http/address'
import { isFromPage } from '#server/platform/http/request'

export default defineOperation('POST /invites/preview', ({ db, http, body }) =>
  previewInvite(db, addressOf(http), { ...body, isFromPage: isFromPage(http) }),
)
