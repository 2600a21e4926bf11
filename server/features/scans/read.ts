import { usesOf } from '#shared/admission/decide'
import { wasTicketGood } from '#shared/admission/history'
import { inScanOrder } from '#shared/admission/presence'
import type { DeskScan } from '#shared/api/dashboard'
import type { Page } from '#shared/api/query'
import type { List } from '#shared/api/replies'
import type { LoggedScan } from '#shared/api/scans'
import { findEvent } from '#server/features/events/events'
import { loadVenue } from '#server/features/events/venue'
import { toList } from '#server/platform/db/page'
import type { Db, ScanRow } from '#server/platform/db/schema'
import { countedAt, entryRulesOf, forDisplay, passagesIn, selectPassages } from './passages'

function selectScans(db: Db) {
  return db
    .selectFrom('scans')
    .leftJoin('guests', 'guests.id', 'scans.guestId')
    .leftJoin('gates', 'gates.id', 'scans.gateId')
    .leftJoin('areas', 'areas.id', 'scans.areaId')
    .leftJoin('exhibitors', 'exhibitors.id', 'scans.exhibitorId')
    .innerJoin('devices', 'devices.id', 'scans.deviceId')
    .selectAll('scans')
    .select(['guests.name as guestName', 'devices.name as deviceName', 'areas.name as areaName'])
    .select(({ fn }) => fn.coalesce('gates.name', 'exhibitors.name').as('place'))
}

function selectPage(db: Db, eventId: string, page: Page, newestFirst: boolean) {
  return selectScans(db)
    .where('scans.eventId', '=', eventId)
    .$if(page.cursor !== undefined, query => query.where('scans.seq', newestFirst ? '<' : '>', page.cursor ?? 0))
    .orderBy('scans.seq', newestFirst ? 'desc' : 'asc')
    .limit(page.limit + 1)
}

type Scans = ReturnType<typeof selectPage>

export async function listScans(db: Db, eventId: string, page: Page, newestFirst: boolean): Promise<List<LoggedScan>> {
  return toList(await selectPage(db, eventId, page, newestFirst).execute(), page, presentScan)
}

/** Newest first, and only those that `narrow` leaves. */
export async function listDeskScans(
  db: Db,
  eventId: string,
  page: Page,
  narrow = (scans: Scans) => scans,
): Promise<List<DeskScan>> {
  const rows = await narrow(selectPage(db, eventId, page, true)).execute()
  return toList(rows, page, await deskPresenterOf(db, eventId, rows))
}

/** In the order of `ids`, which must be the event's. */
export async function loadDeskScans(db: Db, eventId: string, ids: string[]): Promise<DeskScan[]> {
  const rows = ids.length === 0 ? [] : await selectScans(db).where('scans.id', 'in', ids).execute()
  const byId = new Map(rows.map(row => [row.id, row]))
  return ids.flatMap(id => byId.get(id) ?? []).map(await deskPresenterOf(db, eventId, rows))
}

async function deskPresenterOf(db: Db, eventId: string, rows: ScanRow[]) {
  const firsts = await firstAdmissions(db, eventId, rows)
  return (row: Awaited<ReturnType<Scans['execute']>>[number]): DeskScan => ({
    ...presentScan(row),
    place: row.place,
    reviewed: row.reviewedAt !== null,
    first: firsts.get(row.id) ?? null,
  })
}

/** For each conflict over a spent ticket, the admission that had spent it. */
async function firstAdmissions(db: Db, eventId: string, rows: ScanRow[]): Promise<Map<string, DeskScan['first']>> {
  const repeats = rows.filter(row => row.breaksRule && wasTicketGood(row))
  const event = repeats.length > 0 && (await findEvent(db, eventId))
  if (!event) return new Map()
  const venue = await loadVenue(db, event)
  const gates = new Map(venue.gates.map(gate => [gate.id, gate]))
  const guestIds = repeats.flatMap(({ guestId }) => guestId ?? [])
  const byGuest = Map.groupBy(await selectPassages(db, guestIds), ({ guestId }) => guestId)
  return new Map(
    repeats.map(row => {
      const { id, guestId } = row
      const passages = byGuest.get(guestId) ?? []
      const history = inScanOrder(passagesIn(passages))
      const place = history.findIndex(passage => passage.id === id)
      const first = forDisplay(usesOf(entryRulesOf(venue, row), history.slice(0, place), countedAt(row), venue)[0], passages)
      return [id, first ? { scannedAt: new Date(first.at).toISOString(), place: gates.get(first.gateId)?.name ?? '' } : null]
    }),
  )
}

/** Later scans may have taken or freed the seat since the server's first answer. */
function causeOf({ breaksSeats, conflict, passed, cause }: ScanRow): ScanRow['cause'] {
  if (breaksSeats) return 'full'
  return conflict && passed && cause === 'full' ? null : cause
}

function presentScan(row: ScanRow & Pick<LoggedScan, 'guestName' | 'deviceName' | 'areaName'>): LoggedScan {
  const { id, code, outcome, shown, override, undoes, deviceId, gateId, guestId, guestName, deviceName } = row
  return {
    id,
    code,
    outcome,
    cause: causeOf(row),
    shown,
    conflict: row.conflict === 1,
    override,
    undoes,
    undone: row.undone === 1,
    deviceId,
    gateId,
    areaId: row.areaId,
    areaName: row.areaName,
    guestId,
    guestName,
    deviceName,
    scannedAt: new Date(row.scannedAt).toISOString(),
    receivedAt: new Date(row.receivedAt).toISOString(),
  }
}
