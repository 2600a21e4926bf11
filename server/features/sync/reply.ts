import { send, type H3Event } from 'h3'
import type { SyncReply } from '#shared/api/sync'
import { agreeOnGzip, compressed } from '#server/platform/http/replies'
import { joinGzip, joinPlain, pack } from './packed'
import type { PackedRoster } from './roster'

const [COMMA, END] = [pack(','), pack(']}}')]

/** Writes a door's reply around its guests, who are JSON and compressed already. */
export async function sendWithRoster(http: H3Event, reply: SyncReply, { guests, ...page }: PackedRoster): Promise<SyncReply> {
  const bare = { ...reply, roster: { ...page, guests: [] } }
  if (guests.length === 0) return compressed(http, bare)
  const start = pack(JSON.stringify(bare).slice(0, -END.plain.length))
  const pieces = [start, ...guests.flatMap(part => [COMMA, part]).slice(1), END]
  await send(http, agreeOnGzip(http) ? joinGzip(pieces) : joinPlain(pieces), 'application/json')
  return bare
}
