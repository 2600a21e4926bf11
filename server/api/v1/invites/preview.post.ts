import { addressOf } from '#server/http/address'
import { defineOperation } from '#server/http/define-operation'
import { previewInvite } from '#server/pairing/pair'

export default defineOperation('POST /invites/preview', ({ db, http, body }) => previewInvite(db, addressOf(http), body))
