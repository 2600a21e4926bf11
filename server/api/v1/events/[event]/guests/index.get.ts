import { parseItem } from '#server/batch'
import { listGuests } from '#server/guests/guests'
import { defineOperation } from '#server/http/define-operation'
import { pageOf, textParam } from '#server/http/query'
import { badInput } from '#server/refusal'
import { GuestFilter } from '#shared/api/guests'

export default defineOperation('GET /events/:event/guests', ({ db, params, query }) => {
  const given = Object.keys(GuestFilter.entries).map(name => [name, textParam(query, name)])
  const filter = parseItem(GuestFilter, Object.fromEntries(given))
  if ('reason' in filter) throw badInput(filter.reason)
  return listGuests(db, params.event, pageOf(query), filter.item)
})
