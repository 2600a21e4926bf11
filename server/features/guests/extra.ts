import type { Gate, Requirement, Session } from '#shared/admission/model'
import { extraField, meets } from '#shared/admission/rules'
import type { ScanResult } from '#shared/api/scans'
import { formatList } from '#shared/i18n'
import type { StoredVenue } from '#server/features/events/venue'
import type { Db, GuestRow } from '#server/platform/db/schema'
import { walk } from '#server/platform/db/walk'
import { refusal } from '#server/platform/refusal'

export function extraOf({ extra }: Pick<GuestRow, 'extra'>): Map<string, string> {
  return new Map(Object.entries<string>(JSON.parse(extra)))
}

export function walkExtras(db: Db, eventId: string) {
  return walk((after, limit) =>
    db
      .selectFrom('guests')
      .select(['seq', 'status', 'extra'])
      .where('eventId', '=', eventId)
      .where('erasedAt', 'is', null)
      .where('seq', '>', after)
      .orderBy('seq')
      .limit(limit)
      .execute(),
  )
}

/** The headings of the extra fields that any guest of the event has. */
export async function listExtraFields(db: Db, eventId: string): Promise<string[]> {
  const found = new Set<string>()
  for await (const guests of walkExtras(db, eventId)) {
    for (const guest of guests) for (const field of extraOf(guest).keys()) found.add(field)
  }
  return [...found]
}

/** Refuses a required field that no guest has, which would keep everybody out. Before the first guest, nothing can be told. */
export async function checkRequirement(db: Db, eventId: string, requires: Requirement | null | undefined): Promise<void> {
  if (!requires) return
  const fields = await listExtraFields(db, eventId)
  if (extraField(Object.fromEntries(fields.map(field => [field, field])), requires.field)) return
  if (!(await db.selectFrom('guests').select('id').where('eventId', '=', eventId).limit(1).executeTakeFirst())) return
  if (fields.length === 0) throw refusal('bad_input.no_extra_fields', { field: requires.field })
  throw refusal('bad_input.unknown_extra_field', { field: requires.field, fields: formatList(fields.slice(0, 20)) })
}

/** The ids of those `places` whose requirement the guest meets. */
export function requirementsMet({ extra }: Pick<GuestRow, 'extra'>, places: (Gate | Session | undefined)[]): string[] {
  return places.flatMap(place => (place?.requires && meets(JSON.parse(extra), place.requires) ? place.id : []))
}

export type DoorColumns = Pick<GuestRow, 'id' | 'name' | 'company' | 'ticketType' | 'status' | 'attention' | 'admits' | 'extra'>

/** What a door may know of a guest. Of the extra fields, that is only the event's `doorFields`. */
export function forDoors(guest: DoorColumns, { doorFields }: StoredVenue): NonNullable<ScanResult['guest']> {
  const { id, name, company, ticketType, status, attention, admits } = guest
  const fields = doorFields.length > 0 ? JSON.parse(guest.extra) : {}
  const answers = doorFields.map(field => ({ field, value: extraField(fields, field) ?? '' })).filter(({ value }) => value)
  return {
    id,
    name,
    company,
    ticketType,
    status,
    attention,
    ...(admits > 1 && { admits }),
    ...(answers.length > 0 && { answers }),
  }
}
