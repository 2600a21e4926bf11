import { randomUUID } from 'node:crypto'
import type * as v from 'valibot'
import type { Event, EventChanges, EventWithGates } from '#shared/api/events'
import { DEFAULT_FORMATS } from '#shared/codes/formats'
import { t } from '#shared/i18n'
import { DEFAULT_SHARED_FIELDS } from '#shared/leads/sharing'
import { inEvent } from '#server/platform/db/in-event'
import { flag, type Db, type EventRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { applySharingDefault } from './default-sharing'
import { gateRow, listGatesInUse } from './gates'

export async function createEvent(
  db: Db,
  { name, timezone, demo }: { name: string; timezone: string; demo?: boolean },
): Promise<string> {
  const id = randomUUID()
  await db.transaction().execute(async trx => {
    await trx
      .insertInto('events')
      .values({
        id,
        name,
        timezone,
        demo: flag(demo),
        ticketPrefixes: '[]',
        formats: JSON.stringify(DEFAULT_FORMATS),
        sharedFields: JSON.stringify(DEFAULT_SHARED_FIELDS),
        sharesByDefault: 1,
        closesGuessableCodes: 0,
        counter: 1,
        createdAt: Date.now(),
      })
      .execute()
    const gate = gateRow({ name: t('defaults.gateName'), entry: 'once', ticketTypes: [], hours: [] })
    await trx
      .insertInto('gates')
      .values({ ...gate, id: randomUUID(), eventId: id, seq: 1 })
      .execute()
  })
  return id
}

export function findEvent(db: Db, id: string): Promise<EventRow | undefined> {
  return db.selectFrom('events').selectAll().where('id', '=', id).executeTakeFirst()
}

export async function loadEventRow(db: Db, id: string): Promise<EventRow> {
  const row = await findEvent(db, id)
  if (!row) throw refusal('not_found.event')
  return row
}

export async function loadEvent(db: Db, id: string): Promise<EventWithGates> {
  return { ...presentEvent(await loadEventRow(db, id)), gates: await listGatesInUse(db, id) }
}

export async function listEvents(db: Db): Promise<Event[]> {
  const rows = await db.selectFrom('events').selectAll().orderBy('createdAt', 'desc').orderBy('id').execute()
  return rows.map(presentEvent)
}

export async function changeEvent(db: Db, id: string, changes: v.InferOutput<typeof EventChanges>): Promise<void> {
  await inEvent(db, id, async ({ trx, event }) => {
    const { name, timezone, ticketPrefixes, formats, sharedFields, sharesByDefault, closesGuessableCodes } = {
      ...presentEvent(event),
      ...changes,
    }
    await trx
      .updateTable('events')
      .set({
        name,
        timezone,
        ticketPrefixes: JSON.stringify(ticketPrefixes),
        formats: JSON.stringify(formats),
        sharedFields: JSON.stringify(sharedFields),
        sharesByDefault: flag(sharesByDefault),
        closesGuessableCodes: flag(closesGuessableCodes),
      })
      .where('id', '=', id)
      .execute()
  })
  if (changes.sharesByDefault !== undefined) await applySharingDefault(db, id)
}

export function presentEvent(row: EventRow): Event {
  return {
    id: row.id,
    name: row.name,
    timezone: row.timezone,
    demo: row.demo === 1,
    ticketPrefixes: JSON.parse(row.ticketPrefixes),
    formats: JSON.parse(row.formats),
    sharedFields: JSON.parse(row.sharedFields),
    sharesByDefault: row.sharesByDefault === 1,
    closesGuessableCodes: row.closesGuessableCodes === 1,
  }
}
