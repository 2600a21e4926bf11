import { deviceOf } from '#server/app/access'
import { defineOperation } from '#server/app/define-operation'
import { presentOwnDevice } from '#server/features/pairing/devices'

export default defineOperation('GET /device', async ({ caller }) => presentOwnDevice(deviceOf(caller)))
