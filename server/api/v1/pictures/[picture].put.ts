import { deviceOf } from '#server/app/access'
import { defineOperation } from '#server/app/define-operation'
import { storePicture } from '#server/features/leads/pictures'

export default defineOperation('PUT /pictures/:picture', async ({ db, caller, params, body }) => {
  await storePicture(db, deviceOf(caller), params.picture, body)
  return { results: [{ id: params.picture, outcome: 'stored' }] }
})
