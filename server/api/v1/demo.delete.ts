import { defineOperation } from '#server/app/define-operation'
import { removeDemo } from '#server/features/demo/demo'

export default defineOperation('DELETE /demo', ({ db }) => removeDemo(db))
