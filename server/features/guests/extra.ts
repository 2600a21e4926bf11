import type { Db, GuestRow } from '#server/platform/db/schema'
import { walk } from '#server/platform/db/walk'

export function extraOf({ extra }: Pick<GuestRow, 'extra'>): Map<string, string> {
  return new Map(Object.entries<string>(JSON.parse(extra)))
}

/** The headings of the extra fields that any guest of the event has. */
export async function listExtraFields(db: Db, eventId: string): Promise<string[]> {
  const found = new Set<string>()
  const page = (after: number, limit: number) =>
    db
      .selectFrom('guests')
      .select(['seq', 'extra'])
      .where('eventId', '=', eventId)
      .where('erasedAt', 'is', null)
      .where('seq', '>', after)
      .orderBy('seq')
      .limit(limit)
      .execute()
  for await (const guests of walk(page)) {
    for (const guest of guests) for (const field of extraOf(guest).keys()) found.add(field)
  }
  return [...found]
}
