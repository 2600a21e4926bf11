import { sql } from 'kysely'
import type { EventWrite } from '#server/platform/db/in-event'
import { flag } from '#server/platform/db/schema'

/** Gives each guest a new version, in one statement: one for each would be a round trip each on PostgreSQL. */
export async function saveWhereabouts(
  { trx, next }: EventWrite,
  guests: { id: string; checkedInAt: number | null; isInside: boolean }[],
): Promise<void> {
  if (guests.length === 0) return
  const rows = guests.map(({ id, checkedInAt, isInside }) => sql`(${id}, ${next()}, ${checkedInAt}, ${flag(isInside)})`)
  await sql`
    with moved (id, version, at, inside) as (values ${sql.join(rows)})
    update guests
    set version = cast(moved.version as bigint), "checkedInAt" = cast(moved.at as bigint), inside = cast(moved.inside as integer)
    from moved where guests.id = moved.id`.execute(trx)
}
