import { readSetting } from '#server/db/settings'
import { defineOperation } from '#server/http/define-operation'
import { countParam, textParam } from '#server/http/query'
import { compressed } from '#server/http/replies'
import { noteContact } from '#server/pairing/devices'
import { fairUnlessHeld } from '#server/sync/fair'
import { rosterSince } from '#server/sync/roster'
import { standSince } from '#server/sync/stand'
import { keepsDoor } from '#shared/roles'

export default defineOperation('GET /events/:event/sync', async ({ db, origin, caller, params, query, http }) => {
  const serverTime = Date.now()
  if (caller.device) await noteContact(db, caller.device, countParam(query, 'unsent'))
  const cursor = textParam(query, 'cursor')
  const exhibitorId = caller.device?.exhibitorId
  return compressed(http, {
    serverTime,
    epoch: await readSetting(db, 'epoch'),
    ...(await fairUnlessHeld(db, params.event, caller.device, origin, textParam(query, 'fairTag'))),
    roster: keepsDoor(caller.role) ? await rosterSince(db, params.event, cursor) : undefined,
    stand: exhibitorId ? await standSince(db, exhibitorId, cursor) : undefined,
  })
})
