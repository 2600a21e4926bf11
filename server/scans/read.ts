import type { List } from '#shared/api/replies'
import type { LoggedScan } from '#shared/api/scans'
import { toList, type Page } from '../db/page'
import type { Db } from '../db/schema'

export async function listScans(db: Db, eventId: string, page: Page, newestFirst: boolean): Promise<List<LoggedScan>> {
  const rows = await db
    .selectFrom('scans')
    .leftJoin('guests', 'guests.id', 'scans.guestId')
    .innerJoin('devices', 'devices.id', 'scans.deviceId')
    .selectAll('scans')
    .select(['guests.name as guestName', 'devices.name as deviceName'])
    .where('scans.eventId', '=', eventId)
    .$if(page.after !== undefined, query => query.where('scans.seq', newestFirst ? '<' : '>', page.after ?? 0))
    .orderBy('scans.seq', newestFirst ? 'desc' : 'asc')
    .limit(page.limit + 1)
    .execute()
  return toList(
    rows,
    page,
    ({
      id,
      code,
      outcome,
      shown,
      conflict,
      override,
      undoes,
      undone,
      deviceId,
      scannedAt,
      receivedAt,
      gateId,
      guestId,
      guestName,
      deviceName,
    }) => ({
      id,
      code,
      outcome,
      shown,
      conflict: conflict === 1,
      override,
      undoes,
      undone: undone === 1,
      deviceId,
      gateId,
      guestId,
      guestName,
      deviceName,
      scannedAt: new Date(scannedAt).toISOString(),
      receivedAt: new Date(receivedAt).toISOString(),
    }),
  )
}

export function countAttendance(db: Db, eventId: string) {
  const scans = db.selectFrom('scans').where('eventId', '=', eventId)
  return db
    .selectNoFrom([
      db
        .selectFrom('guests')
        .where('eventId', '=', eventId)
        .where('erasedAt', 'is', null)
        .select(({ fn }) => fn.countAll<number>().as('count'))
        .$asScalar()
        .$notNull()
        .as('guests'),
      scans
        .where('passed', '=', 'in')
        .select(({ fn }) => fn.count<number>('guestId').distinct().as('count'))
        .$asScalar()
        .$notNull()
        .as('checkedIn'),
      scans
        .where('conflict', '=', 1)
        .select(({ fn }) => fn.countAll<number>().as('count'))
        .$asScalar()
        .$notNull()
        .as('conflicts'),
    ])
    .executeTakeFirstOrThrow()
}
