import { CodeFamilies } from '#shared/codes/guessable'
import type { Db, EventRow } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

const GUESTS_PER_SLICE = 1000

const cached = cacheByEvent((_: Db) => ({ families: new CodeFamilies(), version: 0 }))

/** What the event's codes have in common, as of now. A new code raises its guest's `detailsVersion`, so only those are read. */
export async function familiesOf(db: Db, event: EventRow): Promise<CodeFamilies> {
  const cache = cached(db, event.id)
  for (let after = cache.version; ;) {
    const guests = await db
      .selectFrom('guests')
      .select(['id', 'detailsVersion'])
      .where('eventId', '=', event.id)
      .where('detailsVersion', '>', after)
      .orderBy('detailsVersion')
      .limit(GUESTS_PER_SLICE)
      .execute()
    const last = guests.at(-1)
    if (!last) return cache.families
    const ids = guests.map(({ id }) => id)
    for (const { code } of await db.selectFrom('codes').select('code').where('guestId', 'in', ids).execute())
      cache.families.add(code)
    after = last.detailsVersion
    // Numbers past the event's counter may belong to a transaction that is rolled back, and then be used again.
    cache.version = Math.max(cache.version, Math.min(after, event.counter))
    if (!db.isTransaction && guests.length === GUESTS_PER_SLICE) await yieldToScans()
  }
}
