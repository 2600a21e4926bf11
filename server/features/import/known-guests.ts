import type { Db, GuestRow } from '#server/platform/db/schema'
import { stepSize, yieldToScans } from '#server/platform/scheduling/yield-to-scans'

const PAGE = 1000

/** What it takes to recognise a guest of the event in a list. */
export type KnownGuest = Pick<
  GuestRow,
  'id' | 'seq' | 'name' | 'email' | 'company' | 'ticketType' | 'status' | 'edits' | 'checkedInAt' | 'erasedAt'
> & { codes: string[] }

/** In the order that they were added, a page at a time. */
export async function* guestsAfter(db: Db, eventId: string, seq: number): AsyncGenerator<KnownGuest[]> {
  for (let after = seq; ; await yieldToScans()) {
    const step = stepSize(PAGE)
    const page = await db
      .selectFrom('guests')
      .select(['id', 'seq', 'name', 'email', 'company', 'ticketType', 'status', 'edits', 'checkedInAt', 'erasedAt'])
      .where('eventId', '=', eventId)
      .where('seq', '>', after)
      .orderBy('seq')
      .limit(step)
      .execute()
    const codes = await loadCodes(
      db,
      page.map(({ id }) => id),
    )
    yield page.map(guest => ({ ...guest, codes: codes.get(guest.id)?.map(({ code }) => code) ?? [] }))
    if (page.length < step) return
    after = page.at(-1)?.seq ?? after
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
