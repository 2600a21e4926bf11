import { randomUUID } from 'node:crypto'
import type { AuditChange, AuditEntry, AuditFilter, AuditKind } from '#shared/api/audit'
import type { Page } from '#shared/api/query'
import type { List } from '#shared/api/replies'
import { t, type KeysUnder, type Params } from '#shared/i18n'
import type { Role } from '#shared/roles'
import { searchTerms, searchWords } from '#shared/search'
import { inEvent } from '#server/platform/db/in-event'
import { toList } from '#server/platform/db/page'
import type { AuditRow, Db } from '#server/platform/db/schema'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

export type ActionName = KeysUnder<'audit.action'>

/** The admin token has no device. What the server does by itself has no actor. */
export interface Actor {
  role: Role
  device?: { id: string; name: string }
}

export interface NewEntry {
  /** An entry whose id is stored already is dropped. */
  id?: string
  eventId: string | null
  actor?: Actor
  action: ActionName
  kind: AuditKind
  params?: Params
  subject?: { id: string; name: string | null; guestId?: string | null }
  bulkIds?: string[]
  changes?: AuditChange[]
}

const NO_CHANGES = { changes: '[]', changesSearch: '' }
const SEQS_PER_MS = 100

let lastSeq = 0

/** Follows the clock, so that the entries of several instances, and those that a restore carries over, fall into one order. */
const nextSeq = (now: number) => (lastSeq = Math.max(lastSeq + 1, now * SEQS_PER_MS))

const sentenceOf = (action: string, params: Params) => t(`audit.action.${action as ActionName}`, params)

const asSearch = (...texts: unknown[]) =>
  searchWords(...texts.flat().filter(text => typeof text === 'string'))
    .map(word => ` ${word}`)
    .join('')

/** Returns the entry's id. */
export async function recordAudit(db: Db, entry: NewEntry): Promise<string> {
  const { id = randomUUID(), eventId, actor, action, kind, params = {}, subject, bulkIds = [], changes = [] } = entry
  const at = Date.now()
  const guestId = subject?.guestId ?? null
  const subjectName = guestId ? null : (subject?.name ?? null)
  const row: AuditRow = {
    id,
    eventId,
    seq: nextSeq(at),
    at,
    deviceId: actor?.device?.id ?? null,
    deviceName: actor?.device?.name ?? null,
    role: actor?.role ?? null,
    action,
    params: JSON.stringify(params),
    kind,
    subjectId: subject?.id ?? null,
    subjectName,
    guestId,
    bulkIds: bulkIds.join(' '),
    changes: JSON.stringify(changes),
    search: asSearch(sentenceOf(action, params), actor?.device?.name, subjectName),
    changesSearch: asSearch(...changes.flatMap(({ field, from, to }) => [field, from, to])),
  }
  const insert = (into: Db, values: AuditRow) =>
    into
      .insertInto('audit')
      .values(values)
      .onConflict(conflict => conflict.column('id').doNothing())
      .execute()

  if (!guestId || !eventId) await insert(db, row)
  else
    // As the event's only writer, or an erasure could pass between the change and its entry.
    await inEvent(db, eventId, async ({ trx }) => {
      const guest = await trx.selectFrom('guests').select('erasedAt').where('id', '=', guestId).executeTakeFirst()
      await insert(trx, guest?.erasedAt === null ? row : { ...row, ...NO_CHANGES })
    })
  return id
}

/** For an export that was announced and then refused. */
export async function withdrawAudit(db: Db, id: string): Promise<void> {
  await db.deleteFrom('audit').where('id', '=', id).execute()
}

/** The guest's entries stay, and say only who did what kind of thing. */
export async function blankAuditOf(db: Db, guestId: string): Promise<void> {
  await db.updateTable('audit').set(NO_CHANGES).where('guestId', '=', guestId).execute()
}

/** After a restore: nobody could erase a guest whom the backup lacks. */
export async function blankAuditOfMissingGuests(db: Db): Promise<void> {
  const present = db.selectFrom('guests').select('id').where('erasedAt', 'is', null)
  await db.updateTable('audit').set(NO_CHANGES).where('guestId', 'is not', null).where('guestId', 'not in', present).execute()
}

/** `eventOnly` leaves out what concerns the whole installation, such as its organisers' invites. */
function selectEntries(db: Db, eventId: string, eventOnly: boolean) {
  const all = db.selectFrom('audit')
  return eventOnly
    ? all.where('audit.eventId', '=', eventId)
    : all.where(eb => eb('audit.eventId', '=', eventId).or('audit.eventId', 'is', null))
}

export function listAuditedDevices(db: Db, eventId: string, eventOnly: boolean) {
  return selectEntries(db, eventId, eventOnly)
    .select(['deviceId as id', 'deviceName as name', 'role'])
    .distinct()
    .where('deviceId', 'is not', null)
    .orderBy('deviceName')
    .$narrowType<{ id: string; name: string; role: Role }>()
    .execute()
}

export async function listAudit(
  db: Db,
  eventId: string,
  query: Page & AuditFilter,
  eventOnly: boolean,
): Promise<List<AuditEntry> & { total: number }> {
  const { q, kind, role, device, subject, cursor, limit, offset = 0 } = query
  let wanted = selectEntries(db, eventId, eventOnly).leftJoin('guests', 'guests.id', 'audit.guestId')
  if (kind) wanted = wanted.where('kind', '=', kind)
  if (role) wanted = wanted.where('role', '=', role)
  if (device) wanted = wanted.where('deviceId', '=', device)
  if (subject)
    wanted = wanted.where(eb => eb('subjectId', '=', subject).or('guestId', '=', subject).or('bulkIds', 'like', `%${subject}%`))
  const terms = [...new Set(searchTerms(q ?? ''))]
  if (q && terms.length === 0) return { items: [], next: null, total: 0 }
  // A term holds only letters and digits, so none of LIKE's wildcards.
  for (const start of terms.map(term => `% ${term}%`))
    wanted = wanted.where(eb =>
      eb('audit.search', 'like', start).or('changesSearch', 'like', start).or('guests.search', 'like', start),
    )

  await yieldToScans()
  const { total } = await wanted.select(({ fn }) => fn.countAll<number>().as('total')).executeTakeFirstOrThrow()
  const rows = await (cursor === undefined ? wanted : wanted.where('audit.seq', '<', cursor))
    .selectAll('audit')
    .select('guests.name as guestName')
    .orderBy('audit.seq', 'desc')
    .limit(limit + 1)
    .offset(offset)
    .execute()
  return { ...toList(rows, query, presentEntry), total }
}

function presentEntry(row: AuditRow & { guestName: string | null }): AuditEntry {
  const { id, deviceId, deviceName, role, action, kind, subjectId, guestId } = row
  const params: Params = JSON.parse(row.params)
  return {
    id,
    at: new Date(row.at).toISOString(),
    deviceId,
    deviceName,
    role,
    action,
    params,
    message: sentenceOf(action, params),
    kind,
    subjectId,
    subjectName: row.guestName || row.subjectName,
    guestId,
    changes: JSON.parse(row.changes),
  }
}
