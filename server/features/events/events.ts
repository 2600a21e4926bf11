import { randomUUID } from 'node:crypto'
import { DEFAULT_DAY_START } from '#shared/admission/calendar'
import type { Brand } from '#shared/api/brand'
import { entryRuleFor, type Event, type EventChanges, type EventWithGates, type NewEvent } from '#shared/api/events'
import { DEFAULT_FORMATS } from '#shared/codes/formats'
import { t } from '#shared/i18n'
import { DEFAULT_SHARED_FIELDS } from '#shared/leads/sharing'
import type { EventWrite } from '#server/platform/db/in-event'
import { flag, type Db, type EventRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { applySharingDefault } from './default-sharing'
import { gateRow } from './gates'
import { changeVenue, loadVenue, outsideFair } from './venue'

type Settings = Required<Omit<Event, 'id' | 'demo' | 'logoId' | 'deleteOn'>>

const DEFAULTS: Omit<Settings, 'name' | 'timezone'> = {
  ticketPrefixes: [],
  formats: [...DEFAULT_FORMATS],
  sharedFields: [...DEFAULT_SHARED_FIELDS],
  sharesByDefault: true,
  closesGuessableCodes: false,
  startsOn: null,
  endsOn: null,
  dayStartsAt: DEFAULT_DAY_START,
  language: 'en',
  doorFields: [],
  ticketDays: {},
  color: null,
  privacyNotice: '',
  privacyUrl: '',
}

/** Refuses dates that do not go together. */
export function newEventRow(settings: Settings, demo = false): EventRow {
  return {
    ...columnsOf(withChanges(settings, {})),
    id: randomUUID(),
    demo: flag(demo),
    logoId: null,
    deleteOn: null,
    deletedAt: null,
    venueTag: randomUUID(),
    counter: 1,
    createdAt: Date.now(),
  }
}

export async function createEvent(
  db: Db,
  { demo, entry, ...given }: NewEvent & Partial<Settings> & { demo?: boolean },
): Promise<string> {
  const event = newEventRow({ ...DEFAULTS, ...given }, demo)
  const { id } = event
  entry ??= entryRuleFor(event)
  const gate = gateRow({ name: t('defaults.gateName'), entry, ticketTypes: [], hours: [] })
  await db.transaction().execute(async trx => {
    await trx.insertInto('events').values(event).execute()
    await trx
      .insertInto('gates')
      .values({ ...gate, id: randomUUID(), eventId: id, seq: 1 })
      .execute()
  })
  return id
}

/** Leaves out those that are being deleted. */
export function selectEvents(db: Db) {
  return db.selectFrom('events').selectAll().where('deletedAt', 'is', null)
}

export function findEvent(db: Db, id: string): Promise<EventRow | undefined> {
  return selectEvents(db).where('id', '=', id).executeTakeFirst()
}

export async function loadEventRow(db: Db, id: string): Promise<EventRow> {
  const row = await findEvent(db, id)
  if (!row) throw refusal('not_found.event')
  return row
}

export async function loadEvent(db: Db, id: string): Promise<EventWithGates> {
  const row = await loadEventRow(db, id)
  return { ...presentEvent(row), ...(await loadVenue(db, row)).inUse }
}

export async function listEvents(db: Db): Promise<Event[]> {
  const rows = await selectEvents(db).orderBy('createdAt', 'desc').orderBy('id').execute()
  return rows.map(presentEvent)
}

/** `recount` runs in the same transaction if the days now turn at other times, and gets the event as it has become. */
export async function changeEvent(
  db: Db,
  id: string,
  changes: EventChanges,
  recount: (write: EventWrite) => Promise<void>,
): Promise<void> {
  await changeVenue(db, id, async (write, { inUse }) => {
    const columns = columnsOf(withChanges(presentEvent(write.event), changes))
    const event = { ...write.event, ...columns }
    checkDeletionDate(event)
    const stranded = inUse.sessions.filter(session => outsideFair(session, event) && !outsideFair(session, write.event))
    const [first] = stranded
    if (first) throw refusal('bad_input.dates_leave_out_sessions', { count: stranded.length, name: first.name, date: first.date })
    await write.trx.updateTable('events').set(columns).where('id', '=', id).execute()
    if (turnOfDay(event) !== turnOfDay(write.event)) await recount({ ...write, event })
  })
  if (changes.sharesByDefault !== undefined) await applySharingDefault(db, id)
}

export function checkDeletionDate({ deleteOn, endsOn }: EventRow): void {
  if (deleteOn && endsOn && deleteOn <= endsOn) throw refusal('bad_input.deletion_before_end', { deleteOn, endsOn })
}

const turnOfDay = ({ startsOn, timezone, dayStartsAt }: EventRow) => startsOn && `${timezone} ${dayStartsAt}`

/** Refuses dates that do not go together. A first day alone makes a fair of one day. */
function withChanges(settings: Settings, changes: EventChanges): Settings {
  const merged = { ...settings, ...changes }
  if (changes.startsOn === null && !changes.endsOn) merged.endsOn = null
  const { startsOn, ticketDays } = merged
  const endsOn = merged.endsOn ?? startsOn
  if (endsOn && !startsOn) throw refusal('bad_input.end_without_start')
  if (startsOn && endsOn && endsOn < startsOn) throw refusal('bad_input.dates_in_wrong_order', { startsOn, endsOn })

  const types = new Set<string>()
  for (const [ticketType, dates] of Object.entries(ticketDays)) {
    if (!startsOn || !endsOn) throw refusal('bad_input.ticket_days_without_dates')
    if (types.has(ticketType.toLowerCase())) throw refusal('bad_input.ticket_type_twice', { ticketType })
    types.add(ticketType.toLowerCase())
    const date = dates.find(day => day < startsOn || day > endsOn)
    if (date) throw refusal('bad_input.ticket_day_outside_fair', { ticketType, date, startsOn, endsOn })
  }
  return { ...merged, endsOn }
}

function columnsOf(settings: Settings) {
  const { name, timezone, startsOn, endsOn, dayStartsAt, language } = settings
  return {
    name,
    timezone,
    startsOn,
    endsOn,
    dayStartsAt,
    language,
    color: settings.color,
    privacyNotice: settings.privacyNotice,
    privacyUrl: settings.privacyUrl,
    ticketPrefixes: JSON.stringify(settings.ticketPrefixes),
    formats: JSON.stringify(settings.formats),
    sharedFields: JSON.stringify(settings.sharedFields),
    doorFields: JSON.stringify(settings.doorFields),
    ticketDays: JSON.stringify(settings.ticketDays),
    sharesByDefault: flag(settings.sharesByDefault),
    closesGuessableCodes: flag(settings.closesGuessableCodes),
  }
}

export function presentEvent(row: EventRow): Required<Event> {
  const { id, name, timezone, startsOn, endsOn, dayStartsAt, language } = row
  return {
    id,
    name,
    timezone,
    demo: row.demo === 1,
    ticketPrefixes: JSON.parse(row.ticketPrefixes),
    formats: JSON.parse(row.formats),
    sharedFields: JSON.parse(row.sharedFields),
    sharesByDefault: row.sharesByDefault === 1,
    closesGuessableCodes: row.closesGuessableCodes === 1,
    startsOn,
    endsOn,
    dayStartsAt,
    language,
    doorFields: JSON.parse(row.doorFields),
    ticketDays: JSON.parse(row.ticketDays),
    ...brandOf(row),
    deleteOn: row.deleteOn,
  }
}

export function brandOf({ color, logoId, privacyNotice, privacyUrl }: EventRow): Required<Brand> {
  return { color, logoId, privacyNotice, privacyUrl }
}
