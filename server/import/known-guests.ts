import { setImmediate } from 'node:timers/promises'
import type { Db, GuestRow } from '../db/schema'
import { stepOf } from '../live/rush'

const PAGE = 1000

/** What it takes to recognise a guest of the event in a list. */
export type KnownGuest = Pick<
  GuestRow,
  'id' | 'seq' | 'name' | 'email' | 'company' | 'ticketType' | 'status' | 'checkedInAt' | 'erasedAt'
> & { codes: string[] }

export async function loadGuestsAfter(db: Db, eventId: string, seq: number): Promise<KnownGuest[]> {
  const guests: KnownGuest[] = []
  for (;;) {
    const step = stepOf(PAGE)
    const page = await db
      .selectFrom('guests')
      .select(['id', 'seq', 'name', 'email', 'company', 'ticketType', 'status', 'checkedInAt', 'erasedAt'])
      .where('eventId', '=', eventId)
      .where('seq', '>', guests.at(-1)?.seq ?? seq)
      .orderBy('seq')
      .limit(step)
      .execute()
    const codes = await loadCodes(
      db,
      page.map(({ id }) => id),
    )
    for (const guest of page) guests.push({ ...guest, codes: codes.get(guest.id)?.map(({ code }) => code) ?? [] })
    if (page.length < step) return guests
    await setImmediate()
  }
}

/** Each guest's codes, the revoked ones too. */
export async function loadCodes(db: Db, guestIds: string[]) {
  const rows =
    guestIds.length === 0
      ? []
      : await db.selectFrom('codes').select(['guestId', 'code', 'revokedAt']).where('guestId', 'in', guestIds).execute()
  return Map.groupBy(rows, ({ guestId }) => guestId)
}
