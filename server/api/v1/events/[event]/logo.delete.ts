import { defineOperation } from '#server/app/define-operation'
import { removeLogo } from '#server/features/brand/logos'

export default defineOperation('DELETE /events/:event/logo', ({ db, params }) => removeLogo(db, params.event))
