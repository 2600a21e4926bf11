import { loadDemoKit } from '#server/demo/demo'
import { defineOperation } from '#server/http/define-operation'

export default defineOperation('GET /demo', ({ db, origin }) => loadDemoKit(db, origin))
