import { removeDemo } from '#server/features/demo/demo'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('DELETE /demo', ({ db }) => removeDemo(db))
