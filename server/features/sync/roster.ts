import { sql } from 'kysely'
import { LRUCache } from 'lru-cache'
import type { RosterPage } from '#shared/api/sync'
import type { Db } from '#server/platform/db/schema'
import { readSetting } from '#server/platform/db/settings'
import { refusal } from '#server/platform/refusal'
import type { Packed } from './packed'
import { partOf, type Part, type Span } from './roster-parts'
import type { RosterView } from './views'

const GUESTS_PER_PAGE = 1000
// Parts end at multiples of this, so that doors with different cursors share all of them but their first and last.
const VERSIONS_PER_BLOCK = 128
const MIN_GUESTS_PER_PART = 32

// It only feeds a progress bar, and counting a large event for every page of every door would cost more than the pages.
const remainders = new LRUCache<string, number, () => Promise<number>>({
  max: 2000,
  ttl: 5000,
  ignoreFetchAbort: true,
  fetchMethod: (_key, _stale, { context }) => context(),
})

export type PackedRoster = Omit<RosterPage, 'guests'> & { guests: Packed[] }

/** The guests that changed since `cursor`, each whole: codes and passages too. */
export async function rosterSince(db: Db, eventId: string, cursor: string | undefined, view: RosterView): Promise<PackedRoster> {
  const epoch = await readSetting(db, 'epoch')
  const { counter } = await db
    .selectFrom('events')
    .select('counter')
    .where('id', '=', eventId)
    .executeTakeFirstOrThrow(() => refusal('not_found.event'))
  const [, cursorEpoch, cursorVersion, cursorView = ''] = /^(.+):(\d+)(?:~(.+))?$/.exec(cursor ?? '') ?? []
  // A cursor from the future means that an older copy of the database was put back by hand.
  const reset = cursor !== undefined && (cursorEpoch !== epoch || Number(cursorVersion) > counter)
  const since = cursor === undefined || reset || cursorView !== view.tag ? 0 : Number(cursorVersion)

  const blocks = await blocksAfter(db, eventId, since)
  const isFull = blocks.reduce((sum, { count }) => sum + count, 0) === GUESTS_PER_PAGE
  // A door that is far behind stops where a block ends, and from there on takes the same pages as every other.
  const cut = isFull && counter - since > 2 * GUESTS_PER_PAGE ? blocks.pop() : undefined
  const reached = blocks.at(-1)?.last ?? since
  const count = () => countAfter(db, eventId, reached)
  const remaining = cut ? await remainders.forceFetch(`${eventId} ${reached}`, { context: count }) : isFull ? await count() : 0

  const parts: Part[] = []
  for (const span of joinSparse(blocks)) parts.push(await partOf(db, epoch, eventId, span, view))
  return {
    reset,
    remaining,
    cursor: `${epoch}:${reached}${view.tag && `~${view.tag}`}`,
    deleted: parts.flatMap(({ deleted }) => deleted),
    guests: parts.flatMap(({ guests }) => guests ?? []),
  }
}

function changedAfter(db: Db, eventId: string, version: number) {
  return db.selectFrom('guests').where('eventId', '=', eventId).where('version', '>', version)
}

async function countAfter(db: Db, eventId: string, version: number): Promise<number> {
  const counted = changedAfter(db, eventId, version).select(({ fn }) => fn.countAll<number>().as('count'))
  return (await counted.executeTakeFirstOrThrow()).count
}

/** Reads the index alone. */
function blocksAfter(db: Db, eventId: string, version: number): Promise<Span[]> {
  return db
    .selectFrom(changedAfter(db, eventId, version).select('version').orderBy('version').limit(GUESTS_PER_PAGE).as('page'))
    .select(({ fn }) => [fn.min('version').as('first'), fn.max('version').as('last'), fn.countAll<number>().as('count')])
    .groupBy(sql`version / ${sql.lit(VERSIONS_PER_BLOCK)}`)
    .orderBy('first')
    .execute()
}

/** A few guests are not worth their own queries, and compress badly. */
function joinSparse(blocks: Span[]): Span[] {
  const spans: Span[] = []
  for (const block of blocks) {
    const open = spans.at(-1)
    if (open && open.count < MIN_GUESTS_PER_PART) Object.assign(open, { last: block.last, count: open.count + block.count })
    else spans.push({ ...block })
  }
  return spans
}
