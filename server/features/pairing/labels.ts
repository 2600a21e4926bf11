import type { SelectQueryBuilder } from 'kysely'
import type { GrantLabel, Restrictions } from '#shared/api/pairing'
import type { Db, GrantRow, Schema } from '#server/platform/db/schema'

type Labelled<Table extends keyof Schema> = SelectQueryBuilder<
  { granted: Schema[Table] },
  'granted',
  Schema[Table] & { eventName: string | null; place: string | null; guestName: string | null }
>

/** Invites or devices, newest first, with the names of their event and their stand or gate. Organisers of all events are listed under each. */
export function selectLabelled<Table extends 'invites' | 'devices'>(db: Db, table: Table, eventId?: string): Labelled<Table> {
  // Both tables have the columns used here, which Kysely cannot see through a type parameter.
  const query = db
    .selectFrom(`${table as 'invites'} as granted`)
    .leftJoin('events', 'events.id', 'granted.eventId')
    .leftJoin('exhibitors', 'exhibitors.id', 'granted.exhibitorId')
    .leftJoin('gates', 'gates.id', 'granted.gateId')
    .leftJoin('guests', 'guests.id', 'granted.guestId')
    .selectAll('granted')
    .select(({ fn }) => [
      'events.name as eventName',
      'guests.name as guestName',
      fn.coalesce('exhibitors.name', 'gates.name').as('place'),
    ])
    .$if(eventId !== undefined, all =>
      all.where(({ or, eb }) => or([eb('granted.eventId', '=', eventId ?? null), eb('granted.eventId', 'is', null)])),
    )
    .orderBy('granted.createdAt', 'desc')
    .orderBy('granted.id')
  return query as unknown as Labelled<Table>
}

export function restrictionsOf({ role, eventId, forbidsOverride }: GrantRow): Restrictions {
  return {
    ...(role === 'organiser' && eventId !== null && { eventOnly: true }),
    ...(forbidsOverride === 1 && { forbidsOverride: true }),
  }
}

export function labelOf(row: GrantRow & Pick<GrantLabel, 'eventName' | 'place'>): GrantLabel {
  return { role: row.role, eventName: row.eventName, place: row.place, ...restrictionsOf(row) }
}
