import { send, type H3Event } from 'h3'
import pLimit from 'p-limit'
import type { SyncReply } from '#shared/api/sync'
import { agreeOnGzip, compressed } from '#server/platform/http/replies'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { joinGzip, joinPlain, pack } from './packed'
import type { PackedRoster } from './roster'

const [COMMA, END] = [pack(','), pack(']}}')]

/** Sends a door's reply, splicing in the guests, which are already serialised and compressed. */
export async function sendWithRoster(http: H3Event, reply: SyncReply, { guests, ...page }: PackedRoster): Promise<SyncReply> {
  const bare = { ...reply, roster: { ...page, guests: [] } }
  if (guests.length === 0) return compressed(http, bare)
  const start = pack(JSON.stringify(bare).slice(0, -END.plain.length))
  const pieces = [start, ...guests.flatMap(part => [COMMA, part]).slice(1), END]
  await send(http, agreeOnGzip(http) ? joinGzip(pieces) : joinPlain(pieces), 'application/json')
  return bare
}

// Fewer than PostgreSQL's pool has connections.
const limit = pLimit(3)

/** A hall's phones sync a few at a time, so that a scan waits for only a few of them. */
export function inSyncQueue<T>(work: () => Promise<T>): Promise<T> {
  return limit(() => yieldToScans().then(work))
}
