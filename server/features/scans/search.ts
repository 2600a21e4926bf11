import { expressionBuilder, sql, type Expression, type SqlBool } from 'kysely'
import type { ScanKind, ScanMatches, ScanQuery } from '#shared/api/desk-scans'
import { withMatches } from '#server/features/guests/directory'
import { criteriaOf } from '#server/features/guests/search'
import type { Db, EventRow, Schema } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'
import { loadDeskScans } from './read'

// The scans of up to this many guests are looked up guest by guest. More guests have so many that reading by time finds a page sooner.
const FEW_GUESTS = 1000
// Counting stops here, since each match costs a row read.
const MOST_COUNTED = { filtered: 10_000, searched: 250 }
const REFUSALS = ['already_in', 'unknown_code', 'revoked', 'cancelled', 'on_hold', 'wrong_gate', 'outside_hours'] as const

type Condition = Expression<SqlBool>
interface Found {
  ids: string[]
  total: number
  isTotalCapped: boolean
}

const eb = expressionBuilder<Schema, 'scans'>()
const VERDICT = eb.fn.coalesce('scans.shown', 'scans.outcome')

const KINDS: Record<ScanKind, Condition> = {
  admitted: eb('scans.passed', '=', 'in'),
  exited: eb('scans.passed', '=', 'out'),
  refused: eb(VERDICT, 'in', REFUSALS),
  // Written into the statement, or the planner could not tell that the index of conflicts applies.
  conflict: eb('scans.conflict', '=', sql.lit(1 as const)),
  override: eb('scans.override', 'is not', null),
  undone: eb.or([eb('scans.undone', '=', 1), eb('scans.undoes', 'is not', null)]),
  stand: eb('scans.exhibitorId', 'is not', null),
}

/** A page of the scans that match, by the time of scanning. */
export async function findScans(db: Db, event: EventRow, query: ScanQuery): Promise<ScanMatches> {
  const { ids, ...count } = await findIds(db, event, query)
  const end = (query.cursor ?? 0) + query.limit
  const hasMore = end < count.total || (count.isTotalCapped && ids.length === query.limit)
  return { ...count, items: await loadDeskScans(db, event.id, ids), next: hasMore ? String(end) : null }
}

async function findIds(db: Db, event: EventRow, query: ScanQuery): Promise<Found> {
  const { q, id, kind, gateId, areaId, deviceId } = query
  const conditions = [
    id && eb('scans.id', '=', id),
    kind && KINDS[kind],
    gateId && eb('scans.gateId', '=', gateId),
    areaId && eb('scans.areaId', '=', areaId),
    deviceId && eb('scans.deviceId', '=', deviceId),
  ].filter((condition): condition is Condition => !!condition)
  if (!q) return readByTime(db, event.id, conditions, query)

  const criteria = await criteriaOf(db, event, { q })
  const guestIds = await withMatches(db, event.id, criteria, matches =>
    matches.total > FEW_GUESTS ? undefined : matches.all().map(({ id }) => id),
  )
  const isUnknownCode = eb.and([eb('scans.guestId', 'is', null), eb('scans.code', '=', q)])
  if (guestIds) {
    const alternatives = [isUnknownCode, ...(guestIds.length > 0 ? [eb('scans.guestId', 'in', guestIds)] : [])]
    return readByGuest(db, event.id, conditions, alternatives, query)
  }
  const { terms = [], ids = [] } = criteria.search ?? {}
  // A term holds only letters and digits, so none of LIKE's wildcards.
  const words = eb
    .selectFrom('guests')
    .select(guest => guest.and(terms.map(term => guest('guests.search', 'like', `% ${term}%`))).as('fits'))
    .whereRef('guests.id', '=', 'scans.guestId')
  const isWanted = eb.or([sql<boolean>`${words}`, isUnknownCode, ...ids.map(id => eb('scans.guestId', '=', id))])
  return readByTime(db, event.id, [...conditions, isWanted], query)
}

/** Sorted here: asked to sort, a planner may read the whole log by time instead. */
async function readByGuest(
  db: Db,
  eventId: string,
  conditions: Condition[],
  alternatives: Condition[],
  { order, limit, cursor = 0 }: ScanQuery,
): Promise<Found> {
  const scans = db.selectFrom('scans').select(['id', 'scannedAt', 'seq']).where('eventId', '=', eventId)
  const found = await Promise.all(alternatives.map(alternative => scans.where(eb.and([alternative, ...conditions])).execute()))
  const sign = order === 'asc' ? 1 : -1
  const sorted = found.flat().sort((a, b) => sign * (a.scannedAt - b.scannedAt || a.seq - b.seq))
  return { ids: sorted.slice(cursor, cursor + limit).map(({ id }) => id), total: sorted.length, isTotalCapped: false }
}

async function readByTime(db: Db, eventId: string, conditions: Condition[], query: ScanQuery): Promise<Found> {
  const { q, order, limit, cursor = 0 } = query
  const scans = db.selectFrom('scans').select('id').where('eventId', '=', eventId).where(eb.and(conditions))
  const page = await scans.orderBy('scannedAt', order).orderBy('seq', order).limit(limit).offset(cursor).execute()
  const ids = page.map(({ id }) => id)
  if (conditions.length === 0) return { ids, total: await counterOf(db, eventId)(), isTotalCapped: false }
  // A page that is not full is the last.
  if (ids.length < limit && (ids.length > 0 || cursor === 0)) return { ids, total: cursor + ids.length, isTotalCapped: false }
  const most = Math.max(q ? MOST_COUNTED.searched : MOST_COUNTED.filtered, cursor + limit)
  const { count } = await db
    .selectFrom(scans.limit(most + 1).as('matches'))
    .select(({ fn }) => fn.countAll<number>().as('count'))
    .executeTakeFirstOrThrow()
  return { ids, total: Math.min(count, most), isTotalCapped: count > most }
}

// The log only grows, so only what has come since the last count is counted.
const counterOf = cacheByEvent((db: Db, eventId) => {
  let known = { count: 0, seq: 0 }
  return async () => {
    const before = known
    const { count, seq } = await db
      .selectFrom('scans')
      .select(({ fn }) => [fn.countAll<number>().as('count'), fn.max<number | null>('seq').as('seq')])
      .where('eventId', '=', eventId)
      .where('seq', '>', before.seq)
      .executeTakeFirstOrThrow()
    known = { count: before.count + count, seq: seq ?? before.seq }
    return known.count
  }
})
