import { changedGuestColumns, newCodeRow, newGuestRow } from '#server/features/guests/rows'
import { inEvent, type EventWrite } from '#server/platform/db/in-event'
import type { CodeRow, Db, GuestRow } from '#server/platform/db/schema'
import type { Change } from './merge'

/** Returns the guests that it added. */
export async function storeChanges({ trx, event, next }: EventWrite, changes: Change[]): Promise<GuestRow[]> {
  const guests: GuestRow[] = []
  const codes: CodeRow[] = []
  for (const { guest: known, details, codes: added, edits } of changes) {
    const guest = known ?? withIdPrefixOf(guests[0], newGuestRow(event, next(), details, 'list'))
    if (known)
      await trx
        .updateTable('guests')
        .set({ ...changedGuestColumns(known, details, next(), 'list'), edits })
        .where('id', '=', known.id)
        .execute()
    else guests.push(guest)
    codes.push(...added.map((code, index) => newCodeRow(guest, known || index > 0 ? next() : guest.seq, code)))
  }
  if (guests.length > 0) await trx.insertInto('guests').values(guests).execute()
  if (codes.length > 0) await trx.insertInto('codes').values(codes).execute()
  return guests
}

/**
 * Ids that start alike lie together in two indexes, so a transaction rewrites a few of their
 * pages and not one for each guest. 90 bits of each id stay random.
 */
function withIdPrefixOf(first: GuestRow | undefined, guest: GuestRow): GuestRow {
  if (first) guest.id = first.id.slice(0, 8) + guest.id.slice(8)
  return guest
}

/** Cancels those of these guests who belong to the event, and says how many were not cancelled before. */
export function cancelGuests(db: Db, eventId: string, guestIds: string[]): Promise<number> {
  return inEvent(db, eventId, async write => {
    if (guestIds.length === 0) return 0
    const guests = await write.trx.selectFrom('guests').selectAll().where('id', 'in', guestIds).execute()
    const open = guests.filter(guest => guest.eventId === eventId && guest.status !== 'cancelled' && !guest.erasedAt)
    await storeChanges(
      write,
      open.map(guest => ({ guest, details: { status: 'cancelled' }, codes: [] })),
    )
    return open.length
  })
}
