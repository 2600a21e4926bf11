import { parseItem } from '#server/platform/batch'
import { listGuests } from '#server/features/guest-edits/guests'
import { defineOperation } from '#server/app/define-operation'
import { pageOf, textParam } from '#server/platform/http/query'
import { badInput } from '#server/platform/refusal'
import { GuestFilter } from '#shared/api/guests'

export default defineOperation('GET /events/:event/guests', ({ db, params, query }) => {
  const given = Object.keys(GuestFilter.entries).map(name => [name, textParam(query, name)])
  const filter = parseItem(GuestFilter, Object.fromEntries(given))
  if ('reason' in filter) throw badInput(filter.reason)
  return listGuests(db, params.event, pageOf(query), filter.item)
})
