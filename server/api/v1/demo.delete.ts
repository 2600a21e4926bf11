import { removeDemo } from '#server/demo/demo'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('DELETE /demo', ({ db }) => removeDemo(db))
