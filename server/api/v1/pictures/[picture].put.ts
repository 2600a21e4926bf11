import { deviceOf } from '#server/http/access'
import { defineOperation } from '#server/http/define-operation'
import { storePicture } from '#server/leads/pictures'

export default defineOperation('PUT /pictures/:picture', async ({ db, caller, params, body }) => {
  await storePicture(db, deviceOf(caller), params.picture, body)
  return { results: [{ id: params.picture, outcome: 'stored' }] }
})
