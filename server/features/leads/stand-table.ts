import type { StandQuery, StandRow, StandTable } from '#shared/api/desk-tables'
import { loadBulkInvites } from '#server/features/pairing/bulk-invites'
import { loadDirectory, matcherOf, type Directory, type DirectoryStand } from '#server/features/stands/directory'
import { companyKey } from '#server/features/stands/names'
import { withUrl } from '#server/features/stands/stands'
import { isoOrNull, type Db } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'
import { throttle } from '#server/platform/scheduling/throttle'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { countLeads } from './visible'

const STANDS_PER_STEP = 10

// Only the stands whose entries have changed are counted again.
const standsLoaderOf = cacheByEvent((db: Db, eventId) => {
  const leads = new Map<string, number>()
  let reached: number | undefined
  return throttle(async () => {
    const { directory, counter } = await loadDirectory(db, eventId)
    const changed = reached === undefined ? directory.stands : await standsWithEntriesAfter(db, eventId, reached)
    for (const [index, { id }] of changed.entries()) {
      leads.set(id, await countLeads(db, id))
      if ((index + 1) % STANDS_PER_STEP === 0) await yieldToScans()
    }
    reached = counter
    return { directory, leads }
  }, 0)
})

function standsWithEntriesAfter(db: Db, eventId: string, version: number) {
  const entries = db.selectFrom('leadEntries').where('eventId', '=', eventId).where('version', '>', version)
  return entries.select('exhibitorId as id').distinct().execute()
}

export async function loadStandTable(db: Db, origin: string, eventId: string, query: StandQuery): Promise<StandTable> {
  const { directory, leads } = await standsLoaderOf(db, eventId)()
  const matching = await findStands(db, eventId, directory, leads, query)
  const page = matching.slice(query.offset, query.offset + query.limit)
  const ids = page.map(({ id }) => id)
  const phones = await loadPhonesOf(db, ids)
  const invites = new Map((await loadBulkInvites(db, 'exhibitor', ids)).map(({ holderId, expiresAt }) => [holderId, expiresAt]))

  const items = page.map((stand): StandRow => {
    const own = phones.get(stand.id) ?? []
    return {
      ...withUrl(origin, stand),
      phones: own.length,
      ready: own.filter(({ ready }) => ready).length,
      unsent: own.reduce((sum, { unsent }) => sum + unsent, 0),
      leads: leads.get(stand.id) ?? 0,
      invitedUntil: isoOrNull(invites.get(stand.id) ?? null),
    }
  })
  const { stands, halls } = directory
  const allLeads = stands.reduce((sum, { id }) => sum + (leads.get(id) ?? 0), 0)
  const summary = { stands: stands.length, ...(await countPairedStands(db, eventId)), leads: allLeads }
  return { items, total: matching.length, isTotalCapped: false, summary, halls }
}

async function findStands(
  db: Db,
  eventId: string,
  directory: Directory,
  leads: Map<string, number>,
  { q, id, like, hall, state, sort, order }: StandQuery,
): Promise<DirectoryStand[]> {
  const phones = state || sort === 'phones' || sort === 'ready' ? await countPhones(db, eventId) : undefined
  const figureOf = (stand: DirectoryStand, figure: 'phones' | 'ready' | 'leads') =>
    (figure === 'leads' ? leads.get(stand.id) : phones?.get(stand.id)?.[figure]) ?? 0
  const stateOf = (stand: DirectoryStand) =>
    figureOf(stand, 'ready') ? 'ready' : figureOf(stand, 'phones') ? 'paired' : 'unpaired'
  const [matches, company] = [q && matcherOf(q), like && companyKey(like)]
  const isWanted = (stand: DirectoryStand) =>
    (!id || stand.id === id) &&
    (!hall || stand.hall === hall) &&
    (!company || stand.company === company) &&
    (!matches || matches(stand)) &&
    (!state || stateOf(stand) === state)

  if (sort === 'name' || sort === 'place' || sort === 'email') {
    const found = directory.sortedBy(sort).filter(isWanted)
    return order === 'asc' ? found : found.reverse()
  }
  // Stands with the same figure stay in the order of their names.
  const groups = Map.groupBy(directory.sortedBy('name').filter(isWanted), stand => figureOf(stand, sort))
  return [...groups].sort(([a], [b]) => (order === 'asc' ? a - b : b - a)).flatMap(([, group]) => group)
}

function selectPhones(db: Db, eventId: string) {
  return db
    .selectFrom('devices')
    .where('eventId', '=', eventId)
    .where('exhibitorId', 'is not', null)
    .where('revokedAt', 'is', null)
}

function selectPhoneCounts(db: Db, eventId: string) {
  return selectPhones(db, eventId)
    .select(({ fn }) => ['exhibitorId', fn.countAll<number>().as('phones'), fn.sum<number | null>('ready').as('ready')])
    .groupBy('exhibitorId')
}

async function countPhones(db: Db, eventId: string) {
  return new Map((await selectPhoneCounts(db, eventId).execute()).map(row => [row.exhibitorId, row]))
}

function countPairedStands(db: Db, eventId: string): Promise<{ paired: number; ready: number }> {
  return db
    .selectFrom(selectPhoneCounts(db, eventId).as('stands'))
    .select(({ fn }) => [fn.countAll<number>().as('paired'), fn.countAll<number>().filterWhere('ready', '>', 0).as('ready')])
    .executeTakeFirstOrThrow()
}

async function loadPhonesOf(db: Db, standIds: string[]) {
  const phones = db.selectFrom('devices').select(['exhibitorId', 'ready', 'unsent']).where('revokedAt', 'is', null)
  const rows = standIds.length === 0 ? [] : await phones.where('exhibitorId', 'in', standIds).execute()
  return Map.groupBy(rows, ({ exhibitorId }) => exhibitorId)
}
