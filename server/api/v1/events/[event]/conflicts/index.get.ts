import { listConflicts } from '#server/features/dashboard/conflicts'
import { defineOperation } from '#server/app/define-operation'
import { pageOf, textParam } from '#server/platform/http/query'
import { badInput } from '#server/platform/refusal'

export default defineOperation('GET /events/:event/conflicts', ({ db, params, query }) => {
  const reviewed = textParam(query, 'reviewed') ?? 'false'
  if (reviewed !== 'true' && reviewed !== 'false') throw badInput('reviewed must be true or false.')
  return listConflicts(db, params.event, pageOf(query), reviewed === 'true')
})
