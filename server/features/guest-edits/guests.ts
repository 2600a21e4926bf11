import type { DeskScan } from '#shared/api/dashboard'
import type { Guest, GuestQuery } from '#shared/api/guests'
import type { Page } from '#shared/api/query'
import type { List } from '#shared/api/replies'
import { loadEventRow } from '#server/features/events/events'
import { calendarOf } from '#server/features/events/venue'
import { peopleInside } from '#server/features/guests/rows'
import { findGuests } from '#server/features/guests/search'
import { listDeskScans } from '#server/features/scans/read'
import { isoOrNull, type Db, type GuestRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'

export async function listGuests(db: Db, eventId: string, query: GuestQuery): Promise<List<Guest> & { total?: number }> {
  const { rows, next, total } = await findGuests(db, await loadEventRow(db, eventId), query)
  return { items: rows.map(await presenterOf(db, eventId, rows)), next, ...(query.sort && { total }) }
}

/** Refuses an erased guest like an unknown one. */
export async function loadGuestRow(db: Db, eventId: string, id: string): Promise<GuestRow> {
  const row = await db.selectFrom('guests').selectAll().where('id', '=', id).executeTakeFirst()
  if (row?.eventId !== eventId || row.erasedAt) throw refusal('not_found.guest')
  return row
}

export async function loadGuest(db: Db, eventId: string, id: string): Promise<Guest> {
  const row = await loadGuestRow(db, eventId, id)
  return (await presenterOf(db, eventId, [row]))(row)
}

export async function listScansOfGuest(db: Db, eventId: string, id: string, page: Page): Promise<List<DeskScan>> {
  await loadGuestRow(db, eventId, id)
  return listDeskScans(db, eventId, page, scans => scans.where('scans.guestId', '=', id))
}

async function presenterOf(db: Db, eventId: string, rows: GuestRow[]): Promise<(row: GuestRow) => Guest> {
  const ids = rows.map(({ id }) => id)
  const codeRows =
    ids.length === 0 ? [] : await db.selectFrom('codes').selectAll().where('guestId', 'in', ids).orderBy('seq').execute()
  const byGuest = Map.groupBy(codeRows, ({ guestId }) => guestId)
  const calendar = calendarOf(await loadEventRow(db, eventId))
  return row => {
    const { id, name, email, company, ticketType, status, shares, attention, extra, admits, checkedInAt } = row
    const codes = (byGuest.get(id) ?? []).map(({ code, revokedAt }) => ({ code, revokedAt: isoOrNull(revokedAt) }))
    const valid = codes.filter(({ revokedAt }) => !revokedAt)
    return {
      id,
      code: valid[0]?.code ?? '',
      badgeCode: valid.at(-1)?.code ?? '',
      name,
      email,
      company,
      ticketType,
      status,
      shares: shares === 1,
      attention,
      extra: JSON.parse(extra),
      admits,
      checkedInAt: isoOrNull(checkedInAt),
      inside: peopleInside(row, calendar) > 0,
      codes,
    }
  }
}
