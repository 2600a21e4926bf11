import { loadVenue } from '#server/features/events/venue'
import type { Db, EventRow } from '#server/platform/db/schema'
import { walk } from '#server/platform/db/walk'
import { flagCell, timeCellsToTheSecond, type Table } from '#server/platform/spreadsheets'
import { placeNames, usesDaysOrAreas } from './visits'

const HEADER = [
  'scanned at',
  'code',
  'name',
  'ticket type',
  'gate',
  'stand',
  'device',
  'direction',
  'verdict',
  'door showed',
  'server answered',
  'override reason',
  'undone',
  'conflict',
  'reviewed at',
  'received at',
  'scanned at (UTC)',
  'id',
  'undoes',
]
const AREA_HEADER = ['area', 'session', 'cause']

/** The scan log as it stood when the export began, in the order of arrival. */
export async function scanTable(db: Db, event: EventRow, only?: Set<string>): Promise<Table> {
  const venue = await loadVenue(db, event)
  const hasAreas = usesDaysOrAreas(venue)
  const namesOf = placeNames(venue)
  const time = timeCellsToTheSecond(event.timezone)

  async function* batches() {
    for await (const rows of walk((after, limit) => readScans(db, event, after, limit))) {
      const scans = only ? rows.filter(({ id }) => only.has(id)) : rows
      if (scans.length === 0) continue
      yield scans.map(scan => {
        // An erased guest's entries stay, so that the log adds up, but say nothing about the person.
        const personal = (text: string | null) => (scan.erasedAt === null ? text : null)
        const { area, session } = namesOf(scan.areaId)
        return [
          time(scan.scannedAt),
          personal(scan.code),
          personal(scan.name),
          personal(scan.ticketType),
          scan.gate,
          scan.stand,
          scan.device,
          scan.direction,
          scan.shown ?? scan.outcome,
          scan.shown,
          scan.outcome,
          personal(scan.override),
          flagCell(scan.undone),
          flagCell(scan.conflict),
          time(scan.reviewedAt),
          time(scan.receivedAt),
          new Date(scan.scannedAt).toISOString(),
          scan.id,
          scan.undoes,
          ...(hasAreas ? [area, session, scan.breaksSeats ? 'full' : scan.cause] : []),
        ].map(cell => cell ?? '')
      })
    }
  }
  return { name: 'scans', header: hasAreas ? [...HEADER, ...AREA_HEADER] : HEADER, batches: batches() }
}

function readScans(db: Db, event: EventRow, after: number, limit: number) {
  return db
    .selectFrom('scans')
    .leftJoin('guests', 'guests.id', 'scans.guestId')
    .leftJoin('gates', 'gates.id', 'scans.gateId')
    .leftJoin('exhibitors', 'exhibitors.id', 'scans.exhibitorId')
    .leftJoin('devices', 'devices.id', 'scans.deviceId')
    .select(['scans.id', 'scans.seq', 'code', 'direction', 'outcome', 'shown', 'override', 'undoes', 'undone', 'conflict'])
    .select(['scannedAt', 'receivedAt', 'reviewedAt', 'guests.name', 'guests.ticketType', 'guests.erasedAt'])
    .select(['scans.areaId', 'cause', 'breaksSeats'])
    .select(['gates.name as gate', 'exhibitors.name as stand', 'devices.name as device'])
    .where('scans.eventId', '=', event.id)
    .where('scans.seq', '>', after)
    .where('scans.seq', '<=', event.counter)
    .orderBy('scans.seq')
    .limit(limit)
    .execute()
}
