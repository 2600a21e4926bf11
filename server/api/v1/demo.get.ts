import { loadDemoKit } from '#server/features/demo/demo'
import { defineOperation } from '#server/app/define-operation'

export default defineOperation('GET /demo', ({ db, origin }) => loadDemoKit(db, origin))
