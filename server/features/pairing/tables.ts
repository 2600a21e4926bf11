import { sql, type RawBuilder } from 'kysely'
import type { DeviceDetails, DeviceQuery, Group, InviteQuery, ListedDevice, ListedInvite } from '#shared/api/desk-tables'
import type { Device, OpenInvite } from '#shared/api/pairing'
import type { Page, SortOrder } from '#shared/api/query'
import type { List } from '#shared/api/replies'
import { SYNC_VERSION } from '#shared/api/sync'
import { LIMITS } from '#shared/limits'
import { searchTerms, searchText } from '#shared/search'
import { loadEventRow } from '#server/features/events/events'
import { withMatches } from '#server/features/guests/directory'
import { criteriaOf } from '#server/features/guests/search'
import { loadDirectory, matcherOf } from '#server/features/stands/directory'
import type { Db } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { presentDevice } from './devices'
import { isOpen, presentInvite, revokeAll } from './invites'
import { selectLabelled } from './labels'

// An event may have 100,000 devices and invites, so each query follows one of the partial indexes of migration 007, and stops early.

type Table = 'devices' | 'invites'
type Condition = RawBuilder<unknown>

/** `eventOnly` leaves out the organisers of all events, who are otherwise listed under each. */
export interface Scope {
  eventId: string
  eventOnly: boolean
}

export const scopeOf = (params: { event: string }, caller: { eventId?: string }): Scope => ({
  eventId: params.event,
  eventOnly: caller.eventId !== undefined,
})

interface Slice {
  sort: DeviceQuery['sort']
  order: SortOrder
  offset: number
  limit: number
}

interface Found {
  ids: string[]
  total: number
  isTotalCapped: boolean
}

const COUNTED_PAST_PAGE = LIMITS.pageItems
const FEW_GUESTS = 500
const STEP = { first: 300, most: 5000 }

// Word for word as in the indexes.
const IN_GROUP: Record<Table, Record<Group, Condition>> = {
  devices: { staff: sql`role <> 'guest'`, guests: sql`role = 'guest'` },
  invites: { staff: sql`"guestId" is null`, guests: sql`"guestId" is not null` },
}

const IN_STATE: Record<NonNullable<DeviceQuery['state']>, Condition> = {
  active: sql`"revokedAt" is null`,
  not_ready: sql`"revokedAt" is null and coalesce(ready, 0) = 0`,
  unsent: sql`unsent > 0`,
  outdated: sql`"revokedAt" is null and "syncVersion" < ${SYNC_VERSION}`,
  revoked: sql`"revokedAt" is not null`,
}

export async function loadDeviceTable(db: Db, scope: Scope, query: DeviceQuery) {
  const { ids, ...count } = await findIds(db, 'devices', scope, query, query.state ? [IN_STATE[query.state]] : [])
  return { items: await loadDevices(db, ids), ...count }
}

export async function loadInviteTable(db: Db, scope: Scope, query: InviteQuery) {
  const { ids, ...count } = await findIds(db, 'invites', scope, { ...query, sort: 'createdAt' }, [isOpen()])
  const items = (await loadRows(db, 'invites', ids)).map((row): ListedInvite => ({
    ...presentInvite(row),
    ...listedOf(row),
    isBulk: row.secret !== null,
  }))
  return { items, ...count }
}

/** Staff and guests together, newest first. */
export async function listDevices(db: Db, scope: Scope, page: Page): Promise<List<Device>> {
  const { items, next } = await listIds(db, 'devices', scope, [], page)
  return { items: (await loadRows(db, 'devices', items)).map(presentDevice), next }
}

export async function listOpenInvites(db: Db, scope: Scope, page: Page): Promise<List<OpenInvite>> {
  const { items, next } = await listIds(db, 'invites', scope, [isOpen()], page)
  return { items: (await loadRows(db, 'invites', items)).map(presentInvite), next }
}

export async function loadDeviceDetails(db: Db, scope: Scope, id: string): Promise<DeviceDetails> {
  const [device] = await loadDevices(db, await keepInScope(db, 'devices', scope, [id]))
  if (!device) throw refusal('not_found.device')
  const open = db.selectFrom('invites').where(isOpen())
  const made = await open
    .select(({ fn }) => fn.countAll<number>().as('count'))
    .where('madeBy', '=', id)
    .executeTakeFirstOrThrow()
  const own = await open.select('id').where('id', '=', device.inviteId).executeTakeFirst()
  return { ...device, invitesMade: made.count, isInviteOpen: own !== undefined }
}

export async function revokeListed(db: Db, table: Table, scope: Scope, ids: string[]) {
  const known = new Set(await keepInScope(db, table, scope, ids))
  await revokeAll(db, table, [...known])
  return { revoked: known.size, unknown: ids.filter(id => !known.has(id)) }
}

/** Those of `ids` that the event lists. */
async function keepInScope(db: Db, table: Table, { eventId, eventOnly }: Scope, ids: string[]): Promise<string[]> {
  const rows = ids.length === 0 ? [] : await db.selectFrom(table).select(['id', 'eventId']).where('id', 'in', ids).execute()
  return rows.filter(row => row.eventId === eventId || (row.eventId === null && !eventOnly)).map(({ id }) => id)
}

async function listIds(db: Db, table: Table, scope: Scope, where: Condition[], page: Page): Promise<List<string>> {
  const { limit, cursor: offset = 0 } = page
  const sources = (['staff', 'guests'] as const).flatMap(group => sourcesOf(table, scope, group, where))
  const ids = await readIds(db, sources, { sort: 'createdAt', order: 'desc', offset, limit: limit + 1 })
  return { items: ids.slice(0, limit), next: ids.length > limit ? String(offset + limit) : null }
}

async function findIds(db: Db, table: Table, scope: Scope, query: InviteQuery & Slice, conditions: Condition[]): Promise<Found> {
  const { group, q, role, exhibitorId } = query
  const where = [...conditions]
  if (role) where.push(sql`role = ${role}`)
  if (exhibitorId) where.push(sql`"exhibitorId" = ${exhibitorId}`)
  if (q && group === 'staff') where.push(await matchStaff(db, scope.eventId, q, table))
  const sources = sourcesOf(table, scope, group, where)
  if (!q || group === 'staff') return readPage(db, sources, query)

  const criteria = await criteriaOf(db, await loadEventRow(db, scope.eventId), { q })
  const guestIds = await withMatches(db, scope.eventId, criteria, matches => matches.all().map(({ id }) => id))
  return guestIds.length > FEW_GUESTS
    ? pickPage(db, sources, new Set(guestIds), query)
    : readPage(db, [sourceOf(table, [isAmong('guestId', guestIds), ...where])], query)
}

const sourceOf = (table: Table, where: Condition[]) => sql`from ${sql.table(table)} where ${sql.join(where, sql` and `)}`

/** The `from` and `where` of each index range that holds rows of the group. */
function sourcesOf(table: Table, { eventId, eventOnly }: Scope, group: Group, where: Condition[]): Condition[] {
  const events = [sql`"eventId" = ${eventId}`, ...(group === 'staff' && !eventOnly ? [sql`"eventId" is null`] : [])]
  return events.map(event => sourceOf(table, [event, IN_GROUP[table][group], ...where]))
}

async function readPage(db: Db, sources: Condition[], slice: Slice): Promise<Found> {
  const { offset, limit } = slice
  const ids = await readIds(db, sources, slice)
  const cap = offset + COUNTED_PAST_PAGE
  const isLastPage = ids.length < limit && (ids.length > 0 || offset === 0)
  const total = isLastPage ? offset + ids.length : await countUpTo(db, sources, cap + 1)
  return { ids, total: Math.min(total, cap), isTotalCapped: total > cap }
}

/** Where many guests match, reading in order soon meets enough of them. It counts no further than the page. */
async function pickPage(db: Db, sources: Condition[], guestIds: Set<string>, slice: Slice): Promise<Found> {
  const end = slice.offset + slice.limit
  const picked: string[] = []
  for (let offset = 0, limit = STEP.first; ; offset += limit, limit = Math.min(2 * limit, STEP.most)) {
    const rows = await readRows(db, sources, { ...slice, offset, limit }, ['id', 'guestId'])
    picked.push(...rows.filter(({ guestId }) => guestIds.has(guestId)).map(({ id }) => id))
    if (picked.length > end || rows.length < limit)
      return { ids: picked.slice(slice.offset, end), total: Math.min(picked.length, end), isTotalCapped: picked.length > end }
    await yieldToScans()
  }
}

async function readRows<C extends string>(db: Db, sources: Condition[], { sort, order, offset, limit }: Slice, columns: C[]) {
  const selected = sql.join([...columns, sort].map(column => sql.ref(column)))
  const orderBy = sql`order by ${sql.ref(sort)} ${sql.raw(order)}, id ${sql.raw(order)}`
  const parts = sources.map(source => sql`select ${selected} ${source}`)
  const firstOf = (part: Condition) => sql`select * from (${part} ${orderBy} limit ${offset + limit}) as part`
  const all = sql.join(parts.length > 1 ? parts.map(firstOf) : parts, sql` union all `)
  return (await sql<Record<C, string>>`${all} ${orderBy} limit ${limit} offset ${offset}`.execute(db)).rows
}

async function readIds(db: Db, sources: Condition[], slice: Slice): Promise<string[]> {
  return (await readRows(db, sources, slice, ['id'])).map(({ id }) => id)
}

async function countUpTo(db: Db, sources: Condition[], most: number): Promise<number> {
  const parts = sources.map(source => sql`(select count(*) from (select 1 ${source} limit ${most}) as part)`)
  return (await sql<{ total: number }>`select ${sql.join(parts, sql` + `)} as total`.execute(db)).rows[0]?.total ?? 0
}

const isAmong = (column: string, ids: string[]) => (ids.length > 0 ? sql`${sql.ref(column)} in (${sql.join(ids)})` : sql`1 = 0`)

/** By the stand, by the gate, or by a device's own name. */
async function matchStaff(db: Db, eventId: string, q: string, table: Table): Promise<Condition> {
  const matches = matcherOf(q)
  const { directory } = await loadDirectory(db, eventId)
  const gates = await db.selectFrom('gates').select(['id', 'name']).where('eventId', '=', eventId).execute()
  const idsOf = (places: { id: string; search: string }[]) => places.filter(matches).map(({ id }) => id)
  // A term holds only letters and digits, so none of LIKE's wildcards.
  const words = table === 'devices' ? [...new Set(searchTerms(q))].map(term => sql`search like ${`% ${term}%`}`) : []
  const alternatives = [
    isAmong('exhibitorId', idsOf(directory.stands)),
    isAmong('gateId', idsOf(gates.map(({ id, name }) => ({ id, search: searchText(name) })))),
    ...(words.length > 0 ? [sql.join(words, sql` and `)] : []),
  ]
  return sql`(${sql.join(alternatives, sql` or `)})`
}

/** In the order of `ids`. */
async function loadRows<T extends Table>(db: Db, table: T, ids: string[]) {
  const rows =
    ids.length === 0
      ? []
      : await selectLabelled(db, table)
          .where(sql<boolean>`${isAmong('granted.id', ids)}`)
          .execute()
  const byId = new Map(rows.map(row => [row.id, row]))
  return ids.flatMap(id => byId.get(id) ?? [])
}

async function loadDevices(db: Db, ids: string[]): Promise<ListedDevice[]> {
  return (await loadRows(db, 'devices', ids)).map(row => ({ ...presentDevice(row), ...listedOf(row) }))
}

function listedOf({ createdAt, guestName }: { createdAt: number; guestName: string | null }) {
  return { createdAt: new Date(createdAt).toISOString(), guestName }
}
