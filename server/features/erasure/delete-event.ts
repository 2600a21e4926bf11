// An event is first marked, which hides it and ends all writes to it. Then its rows go, and then their traces in the file.
import { dayAround } from '#shared/admission/calendar'
import { recordAudit } from '#server/features/audit/entries'
import { checkDeletionDate, findEvent } from '#server/features/events/events'
import { calendarOf } from '#server/features/events/venue'
import { createLeases, sleepOrAbort } from '#server/features/integrations/leases'
import { inEvent, type EventWrite } from '#server/platform/db/in-event'
import { isoOrNull, type Db, type EventRow } from '#server/platform/db/schema'
import { clearTraces } from '#server/platform/db/traces'
import { logFault } from '#server/platform/log'
import { refusal } from '#server/platform/refusal'
import { hashSecret } from '#server/platform/secrets'
import { deleteEventRows, EVENT_TABLES } from './event-rows'

const ROUND_MS = 60_000
// With no scan for this long, the doors are taken to be closed.
const QUIET_MS = 15 * 60_000

const deletions = createLeases('deletion')

/** Resolves to whether nothing of it is left. If not, `runDeletions` does the rest. */
export async function deleteEvent(db: Db, id: string): Promise<boolean> {
  await inEvent(db, id, markDeleted)
  return (await deletions.takeOver(id, 'deleted by hand', signal => finish(db, id, signal))) === true
}

export function scheduleDeletion(db: Db, id: string, deleteOn: string | null): Promise<void> {
  return inEvent(db, id, async ({ trx, event }) => {
    if (isDue({ ...event, deleteOn })) throw refusal('bad_input.deletion_not_in_future')
    checkDeletionDate({ ...event, deleteOn })
    await trx.updateTable('events').set({ deleteOn }).where('id', '=', id).execute()
  })
}

/** Deletes the events whose date has come or passed, and finishes the deletions that were cut short. */
export async function runDeletions(db: Db, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    await deleteWhatIsDue(db).catch(logFault)
    await sleepOrAbort(ROUND_MS, signal)
  }
}

async function deleteWhatIsDue(db: Db): Promise<void> {
  const dated = await db.selectFrom('events').selectAll().where('deleteOn', 'is not', null).execute()
  const unfinished = await db.selectFrom('deletedEvents').select('id').where('finishedAt', 'is', null).execute()
  for (const id of new Set([...dated.filter(isDue), ...unfinished].map(event => event.id)))
    await deletions
      .runIfFree(id, async signal => {
        if (await findEvent(db, id)) await inEvent(db, id, markIfDue)
        if (!(await findEvent(db, id))) await finish(db, id, signal)
      })
      .catch(logFault)
}

/** The date starts when the event's day turns, so the last night of a fair is never cut off. */
function isDue(event: EventRow): boolean {
  return event.deleteOn !== null && event.deleteOn <= dayAround(Date.now(), calendarOf(event)).date
}

/** The date may have been moved since it was read. */
async function markIfDue(write: EventWrite): Promise<void> {
  if (!isDue(write.event)) return
  await markDeleted(write)
  await recordAudit(write.trx, { eventId: null, kind: 'erasure', action: 'event.deletedOnDate' })
}

async function markDeleted({ trx, event: { id } }: EventWrite): Promise<void> {
  const deletedAt = Date.now()
  await trx.updateTable('events').set({ deletedAt }).where('id', '=', id).execute()
  await trx.insertInto('deletedEvents').values({ id, deletedAt, finishedAt: null }).execute()
}

async function finish(db: Db, id: string, signal: AbortSignal): Promise<boolean> {
  if (await db.selectFrom('events').select('id').where('id', '=', id).executeTakeFirst()) await deleteEventRows(db, id, signal)
  if (signal.aborted || !(await clearTraces(db, EVENT_TABLES, { mayPause: await areDoorsQuiet(db) }))) return false
  await db.updateTable('deletedEvents').set({ finishedAt: Date.now() }).where('id', '=', id).execute()
  return true
}

async function areDoorsQuiet(db: Db): Promise<boolean> {
  const events = await db
    .selectFrom('events')
    .select(({ selectFrom }) =>
      selectFrom('scans')
        .select('receivedAt')
        .whereRef('eventId', '=', 'events.id')
        .orderBy('seq', 'desc')
        .limit(1)
        .as('lastScanAt'),
    )
    .execute()
  return events.every(({ lastScanAt }) => (lastScanAt ?? 0) < Date.now() - QUIET_MS)
}

export async function listDeletedEvents(db: Db) {
  const rows = await db.selectFrom('deletedEvents').selectAll().orderBy('deletedAt', 'desc').orderBy('id').execute()
  return rows.map(({ id, deletedAt, finishedAt }) => ({
    id,
    deletedAt: new Date(deletedAt).toISOString(),
    finishedAt: isoOrNull(finishedAt),
  }))
}

export async function isOfDeletedEvent(db: Db, token: string): Promise<boolean> {
  return Boolean(await db.selectFrom('deletedDevices').selectAll().where('tokenHash', '=', hashSecret(token)).executeTakeFirst())
}
