// A restore takes guests, scans and leads back in time. It must not take back who may do what, what a guest has asked for, or a deletion.
import type Sqlite from 'better-sqlite3'
import { blankAuditOfMissingGuests } from '#server/features/audit/entries'
import { eraseGuest } from '#server/features/erasure/erase'
import { deleteEventRows } from '#server/features/erasure/event-rows'
import type { Draft } from './draft'
import { quoted, tablesOf } from './rows'

const OF_OUR_EVENTS = 'eventId in (select id from main.events)'
const OF_OUR_GUESTS = 'guestId in (select id from main.guests where erasedAt is null)'
const GRANT_HOLDS = `(eventId is null or ${OF_OUR_EVENTS}) and (guestId is null or ${OF_OUR_GUESTS})`

const overwrite = (...columns: string[]) => columns.map(column => `${column} = excluded.${column}`).join(', ')
/** What either database has revoked or spent stays so. */
const keepIfSet = (column: string) => `${column} = coalesce(${column}, excluded.${column})`
const FURTHER_CURSOR = 'cursor = max(cursor, excluded.cursor)'

/** Copies those into the draft from `replacedFile`, if that is a later state of the same installation. Returns whether it did. */
export async function carryOver(draft: Draft, replacedFile: string): Promise<boolean> {
  const { raw } = draft
  const tables = tablesOf(raw)
  /** Adds the rows that the draft lacks, and makes `change` to the others. */
  function merge(table: string, where: string, change?: string): void {
    const columns = tables.find(({ name }) => name === table)?.columns.map(quoted)
    raw.exec(`insert into main.${table} (${columns}) select ${columns} from replaced.${table} where ${where}
              on conflict do ${change ? `update set ${change}` : 'nothing'}`)
  }

  raw.prepare('attach ? as replaced').run(replacedFile)
  try {
    if (!isLaterState(raw)) return false
    merge('deletedEvents', 'true')
    merge('deletedDevices', 'true')
    const deletedSince = raw.prepare<[], { id: string }>('select id from main.events join main.deletedEvents using (id)').all()
    for (const { id } of deletedSince) await deleteEventRows(draft.db, id)

    raw.exec(`update main.events as ours set counter = theirs.counter, deleteOn = theirs.deleteOn
              from replaced.events as theirs where theirs.id = ours.id`)

    // An erased guest's row is blank, and is needed to recognise them in an old guest list.
    merge('guests', `erasedAt is not null and ${OF_OUR_EVENTS}`)
    merge('erasures', OF_OUR_EVENTS)
    const erasedSince = raw.prepare<[], { id: string; eventId: string }>(
      `select id, ours.eventId from main.guests as ours join replaced.guests as theirs using (id)
       where ours.erasedAt is null and theirs.erasedAt is not null`,
    )
    // SQLite finds a table in the draft before an attached one of the same name.
    for (const { id, eventId } of erasedSince.all()) await eraseGuest(draft.db, eventId, id)

    // Nor does it take back the record of who did what.
    merge('audit', `eventId is null or ${OF_OUR_EVENTS}`)
    await blankAuditOfMissingGuests(draft.db)

    // A phone can resend only with its token, and only to a gate or a stand that is there.
    for (const table of ['gates', 'areas', 'exhibitors']) merge(table, OF_OUR_EVENTS)
    raw.exec('update main.events set venueTag = hex(randomblob(16))')
    merge('invites', GRANT_HOLDS, `${keepIfSet('revokedAt')}, ${keepIfSet('spentAt')}`)
    merge('devices', GRANT_HOLDS, keepIfSet('revokedAt'))

    // A stand's limit on guessable codes does not start afresh, and closed codes stay closed.
    merge('disclosures', OF_OUR_EVENTS, 'allowed = max(allowed, excluded.allowed)')
    raw.exec(`update main.events set closesGuessableCodes = 1
              where id in (select id from replaced.events where closesGuessableCodes = 1)`)

    // A lost badge stays revoked, and the one that was printed in its place works.
    const wasReplaced = 'guestId in (select guestId from replaced.codes where revokedAt is not null)'
    merge('codes', `${wasReplaced} and ${OF_OUR_GUESTS}`, keepIfSet('revokedAt'))

    merge('withdrawals', OF_OUR_EVENTS, `${overwrite('withdrawn', 'at')} where excluded.at >= at`)
    raw.exec(`update main.guests as ours set shares = theirs.shares, sharesBy = theirs.sharesBy, sharesAt = theirs.sharesAt
              from replaced.guests as theirs where theirs.id = ours.id and ours.erasedAt is null
              and (theirs.sharesAt > ours.sharesAt or ours.sharesBy not in ('guest', 'organiser'))
              and (theirs.sharesBy = 'guest' or (theirs.sharesBy = 'organiser' and theirs.shares = 0))`)

    // A receiver that was removed or paused gets nothing, and none hears again what the backup holds.
    raw.exec(`update main.destinations set paused = 1
              where eventId in (select id from replaced.events) and id not in (select id from replaced.destinations)`)
    merge('destinations', OF_OUR_EVENTS, `${overwrite('url', 'secret', 'topic', 'username', 'paused')}, ${FURTHER_CURSOR}`)
    merge('feedClients', OF_OUR_EVENTS, FURTHER_CURSOR)
    // What was erased or deleted leaves no copy in the file's unused space.
    raw.exec('vacuum main')
    return true
  } finally {
    raw.exec('detach replaced')
  }
}

/** Not another installation, and not an earlier state either, such as the folder that a move has left behind. */
function isLaterState(raw: Sqlite.Database): boolean {
  const inBoth = (table: string, where = 'true') =>
    raw.prepare(`select 1 from main.${table} as ours join replaced.${table} as theirs using (id) where ${where}`).get() !==
    undefined
  const hasDeletedOurs = raw.prepare('select 1 from main.events join replaced.deletedEvents using (id)').get() !== undefined
  return (inBoth('events') || inBoth('invites') || hasDeletedOurs) && !inBoth('events', 'theirs.counter < ours.counter')
}
