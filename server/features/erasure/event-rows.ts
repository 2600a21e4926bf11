import { sql } from 'kysely'
import { isPostgres } from '#server/platform/db/postgres'
import type { Db, Schema } from '#server/platform/db/schema'
import { stepSize, yieldToScans } from '#server/platform/scheduling/yield-to-scans'

/**
 * The tables with an `eventId`, in the order in which a deletion empties them. Invites and devices come first, so that nobody
 * pairs or syncs any more, and then the receivers, so that nothing more is sent.
 */
export const EVENT_TABLES = [
  'invites',
  'devices',
  'destinations',
  'feedClients',
  'audit',
  'pictures',
  'leadEntries',
  'disclosures',
  'withdrawals',
  'corrections',
  'scans',
  'codes',
  'erasures',
  'guests',
  'exhibitors',
  'occupancy',
  'gates',
  'areas',
  'broadcasts',
  'logos',
] as const satisfies (keyof Schema)[]

type EventTable = (typeof EVENT_TABLES)[number]

const ROWS_PER_STEP = 500
const PICTURES_PER_STEP = 5

/** Removes an event's rows in short steps, so that other events' doors go on. It can be stopped, and run again. */
export async function deleteEventRows(db: Db, eventId: string, signal?: AbortSignal): Promise<void> {
  for (const table of EVENT_TABLES) {
    if (table === 'devices') await rememberDevices(db, eventId)
    const nextStep = isPostgres(db) ? postgresSteps(db, table, eventId) : await sqliteSteps(db, table, eventId)
    while (await nextStep(stepSize(table === 'pictures' ? PICTURES_PER_STEP : ROWS_PER_STEP))) {
      await yieldToScans()
      if (signal?.aborted) return
    }
  }
  // Its foreign keys take whatever was written meanwhile.
  await db.deleteFrom('events').where('id', '=', eventId).execute()
}

/** A device wipes itself only for a server that knows its token, so the token's hash stays. */
async function rememberDevices(db: Db, eventId: string): Promise<void> {
  await db
    .insertInto('deletedDevices')
    .columns(['tokenHash'])
    .expression(db.selectFrom('devices').select('tokenHash').where('eventId', '=', eventId))
    .onConflict(conflict => conflict.doNothing())
    .execute()
}

/** Deletes up to `size` rows, and says whether there may be more. */
type Step = (size: number) => Promise<boolean>

function postgresSteps(db: Db, table: EventTable, eventId: string): Step {
  return async size => {
    const some = sql`select ctid from ${sql.id(table)} where "eventId" = ${eventId} limit ${size}`
    const { numAffectedRows } = await sql`delete from ${sql.id(table)} where ctid = any(array(${some}))`.execute(db)
    return Boolean(numAffectedRows)
  }
}

/** Walks the whole table, since some have no index by event, and a search for the next rows would then be one long step. */
async function sqliteSteps(db: Db, table: EventTable, eventId: string): Promise<Step> {
  const { rows } = await sql<{ last: number | null }>`select max(rowid) as last from ${sql.id(table)}`.execute(db)
  let last = rows[0]?.last ?? 0
  return async size => {
    // The plus keeps SQLite from reading all of the event's index in each step.
    await sql`delete from ${sql.id(table)} where rowid > ${last - size} and rowid <= ${last} and +"eventId" = ${eventId}`.execute(
      db,
    )
    return (last -= size) > 0
  }
}
