import { sql } from 'kysely'
import { FORM_AUTHOR, personOfGuest, personOfMark, type LeadEntry } from '#shared/leads/model'
import { loadSharing } from '#server/features/consent/sharing'
import type { Db, EventRow, LeadEntryRow } from '#server/platform/db/schema'

export function selectEntries(db: Db, exhibitorId: string) {
  return db.selectFrom('leadEntries').selectAll().where('exhibitorId', '=', exhibitorId)
}

/** As many as the stand's own list has: this tells persons apart as `visibleEntries` does. */
export async function countLeads(db: Db, exhibitorId: string): Promise<number> {
  const person = sql`coalesce(case when "heldBack" = 0 then "guestId" end, "rootId", mark, id)`
  const { leads } = await db
    .selectFrom('leadEntries')
    .select(sql<number>`count(distinct ${person})`.as('leads'))
    .where('exhibitorId', '=', exhibitorId)
    .where('deleted', '=', 0)
    .executeTakeFirstOrThrow()
  return leads
}

/** The entries as their stand may see them. Sharing is checked here, on reading, so a guest's change of mind takes effect at once. */
export async function visibleEntries(db: Db, event: EventRow, exhibitorId: string, all: LeadEntryRow[]): Promise<LeadEntry[]> {
  // An entry that is held back must look the same whether or not its code is a guest's.
  const rows = all.filter(({ deleted }) => !deleted).map(row => (row.heldBack ? { ...row, guestId: null } : row))
  const guestIds = [...new Set(rows.flatMap(({ guestId }) => guestId ?? []))]
  const deviceIds = [...new Set(rows.flatMap(({ deviceId }) => deviceId ?? []))]
  const guests = byId(
    guestIds.length === 0 ? [] : await db.selectFrom('guests').selectAll().where('id', 'in', guestIds).execute(),
  )
  const devices = byId(
    deviceIds.length === 0 ? [] : await db.selectFrom('devices').select(['id', 'name']).where('id', 'in', deviceIds).execute(),
  )
  const sharing = await loadSharing(db, event, exhibitorId, [...guestIds, ...deviceIds])

  return rows.map(
    ({ id, guestId, deviceId, rootId, mark, source, writtenAt, text, contact, facts, pictureId, heldBack }): LeadEntry => {
      const guest = guests.get(guestId ?? '')
      const details = guest && sharing.detailsOf(guest)
      const isWithdrawn = writtenAt <= (sharing.withdrawnAt(guest, deviceId) ?? -Infinity)
      // A form's text is the guest's, and is withdrawn with them. A note is the stand's own, and stays.
      const content = isWithdrawn && source === 'form' ? { text: '', facts: {} } : { text, facts: JSON.parse(facts) }
      return {
        id,
        person: guest ? personOfGuest(guest.seq) : (rootId ?? personOfMark(mark ?? id)),
        mark,
        source,
        author: source === 'form' ? FORM_AUTHOR : (devices.get(deviceId ?? '')?.name ?? ''),
        writtenAt,
        ...content,
        contact: contact && !isWithdrawn ? JSON.parse(contact) : null,
        pictureId,
        shared: details ? { ...details, by: guest.sharesBy } : null,
        isWithheld: guest ? !details : isWithdrawn || heldBack === 1,
        ...(heldBack === 1 && { isHeldBack: true }),
      }
    },
  )
}

function byId<Row extends { id: string }>(rows: Row[]): Map<string, Row> {
  return new Map(rows.map(row => [row.id, row]))
}
