import type { Guest } from '#shared/api/events'
import type { List } from '#shared/api/replies'
import { toList, type Page } from '../db/page'
import type { Db } from '../db/schema'

export async function listGuests(db: Db, eventId: string, page: Page): Promise<List<Guest>> {
  const rows = await db
    .selectFrom('guests')
    .selectAll()
    .select(query =>
      query
        .selectFrom('codes')
        .select('code')
        .whereRef('codes.guestId', '=', 'guests.id')
        .where('codes.revokedAt', 'is', null)
        .orderBy('codes.seq')
        .limit(1)
        .as('code'),
    )
    .where('eventId', '=', eventId)
    .where('erasedAt', 'is', null)
    .where('seq', '>', page.after ?? 0)
    .orderBy('seq')
    .limit(page.limit + 1)
    .execute()
  return toList(rows, page, ({ id, code, name, email, company, ticketType, status, shares }) => ({
    id,
    code: code ?? '',
    name,
    email,
    company,
    ticketType,
    status,
    shares: shares === 1,
  }))
}
