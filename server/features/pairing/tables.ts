import { sql, type RawBuilder } from 'kysely'
import type { DeviceDetails, DeviceQuery, Group, InviteQuery, ListedDevice, ListedInvite } from '#shared/api/desk-tables'
import type { Device, OpenInvite } from '#shared/api/pairing'
import type { Page, SortOrder } from '#shared/api/query'
import type { List } from '#shared/api/replies'
import { SYNC_VERSION } from '#shared/api/sync'
import { LIMITS } from '#shared/limits'
import { searchTerms, searchText } from '#shared/search'
import { findGuests } from '#server/features/guests/search'
import { loadDirectory, matcherOf } from '#server/features/stands/directory'
import type { Db } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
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

const COUNTED_PAST_PAGE = LIMITS.pageItems
const GUESTS_SEARCHED = 200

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

async function findIds(db: Db, table: Table, scope: Scope, query: InviteQuery & Slice, conditions: Condition[]) {
  const { group, q, role, exhibitorId, offset, limit } = query
  const search = q ? await (group === 'guests' ? searchGuests : searchStaff)(db, scope.eventId, q, table) : undefined
  const where = [
    ...conditions,
    search?.condition,
    role && sql`role = ${role}`,
    exhibitorId && sql`"exhibitorId" = ${exhibitorId}`,
  ]
  const sources = sourcesOf(
    table,
    scope,
    group,
    where.filter(condition => typeof condition === 'object'),
    group === 'guests' && !!q,
  )
  const ids = await readIds(db, sources, query)
  const cap = offset + COUNTED_PAST_PAGE
  const isLastPage = ids.length < limit && (ids.length > 0 || offset === 0)
  const total = isLastPage ? offset + ids.length : await countUpTo(db, sources, cap + 1)
  return { ids, total: Math.min(total, cap), isTotalCapped: total > cap || !!search?.isPartial }
}

/** The `from` and `where` of each index range that holds the group's rows. `isByGuest`: the conditions name guests, whose index is better. */
function sourcesOf(
  table: Table,
  { eventId, eventOnly }: Scope,
  group: Group,
  where: Condition[],
  isByGuest = false,
): Condition[] {
  const events = [sql`"eventId" = ${eventId}`, ...(group === 'staff' && !eventOnly ? [sql`"eventId" is null`] : [])]
  const ranges = isByGuest ? [[]] : events.map(event => [event, IN_GROUP[table][group]])
  return ranges.map(range => sql`from ${sql.table(table)} where ${sql.join([...range, ...where], sql` and `)}`)
}

async function readIds(db: Db, sources: Condition[], { sort, order, offset, limit }: Slice): Promise<string[]> {
  const orderBy = sql`order by ${sql.ref(sort)} ${sql.raw(order)}, id ${sql.raw(order)}`
  const parts = sources.map(
    source => sql`select * from (select id, ${sql.ref(sort)} ${source} ${orderBy} limit ${offset + limit}) as part`,
  )
  const query = sql<{ id: string }>`${sql.join(parts, sql` union all `)} ${orderBy} limit ${limit} offset ${offset}`
  return (await query.execute(db)).rows.map(({ id }) => id)
}

async function countUpTo(db: Db, sources: Condition[], most: number): Promise<number> {
  const parts = sources.map(source => sql`(select count(*) from (select 1 ${source} limit ${most}) as part)`)
  return (await sql<{ total: number }>`select ${sql.join(parts, sql` + `)} as total`.execute(db)).rows[0]?.total ?? 0
}

interface Search {
  condition: Condition
  /** More guests match than were looked at. */
  isPartial?: boolean
}

const isAmong = (column: string, ids: string[]) => (ids.length > 0 ? sql`${sql.ref(column)} in (${sql.join(ids)})` : sql`1 = 0`)

async function searchGuests(db: Db, eventId: string, q: string): Promise<Search> {
  const guests = await findGuests(db, eventId, { limit: GUESTS_SEARCHED }, { q })
  return {
    condition: isAmong(
      'guestId',
      guests.map(({ id }) => id),
    ),
    isPartial: guests.length > GUESTS_SEARCHED,
  }
}

/** By the stand, by the gate, or by a device's own name. */
async function searchStaff(db: Db, eventId: string, q: string, table: Table): Promise<Search> {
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
  return { condition: sql`(${sql.join(alternatives, sql` or `)})` }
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
