import { listConflicts } from '#server/dashboard/conflicts'
import { defineOperation } from '#server/http/define-operation'
import { pageOf, textParam } from '#server/http/query'
import { badInput } from '#server/refusal'

export default defineOperation('GET /events/:event/conflicts', ({ db, params, query }) => {
  const reviewed = textParam(query, 'reviewed') ?? 'false'
  if (reviewed !== 'true' && reviewed !== 'false') throw badInput('reviewed must be true or false.')
  return listConflicts(db, params.event, pageOf(query), reviewed === 'true')
})
