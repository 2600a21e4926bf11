import { defineOperation } from '#server/app/define-operation'
import { loadDemoKit } from '#server/features/demo/demo'

export default defineOperation('GET /demo', ({ db, origin }) => loadDemoKit(db, origin))
