import { calendarOf } from '#server/features/events/venue'
import { listValidCodes } from '#server/features/guests/badges'
import { extraOf, listExtraFields } from '#server/features/guests/extra'
import { peopleInside } from '#server/features/guests/rows'
import type { Db, EventRow } from '#server/platform/db/schema'
import { walk } from '#server/platform/db/walk'
import { flagCell, timeCellsToTheSecond, type Table } from '#server/platform/spreadsheets'

const HEADER = [
  'code',
  'name',
  'email',
  'company',
  'ticket type',
  'status',
  'checked in',
  'checked in at',
  'inside',
  'shares',
  'attention',
  'other codes',
]

/** The guests that the event had when the export began, with their attendance and their list's other columns. */
export async function guestTable(db: Db, event: EventRow): Promise<Table> {
  const page = (after: number, limit: number) =>
    db
      .selectFrom('guests')
      .where('eventId', '=', event.id)
      .where('erasedAt', 'is', null)
      .where('seq', '>', after)
      .where('seq', '<=', event.counter)
      .orderBy('seq')
      .limit(limit)

  // The header comes first, and the last guest may be the only one with some field.
  const fields = await listExtraFields(db, event.id)
  const calendar = calendarOf(event)
  const time = timeCellsToTheSecond(event.timezone)

  async function* batches() {
    for await (const guests of walk((after, limit) => page(after, limit).selectAll().execute())) {
      const ids = guests.map(({ id }) => id)
      const codes = Map.groupBy(await listValidCodes(db, ids), ({ guestId }) => guestId)
      yield guests.map(guest => {
        const [code = '', ...otherCodes] = codes.get(guest.id)?.map(row => row.code) ?? []
        const extra = extraOf(guest)
        return [
          code,
          guest.name,
          guest.email,
          guest.company,
          guest.ticketType,
          guest.status,
          flagCell(guest.checkedInAt !== null),
          time(guest.checkedInAt),
          flagCell(peopleInside(guest, calendar) > 0),
          flagCell(guest.shares),
          guest.attention,
          otherCodes.join('\n'),
          ...fields.map(field => extra.get(field) ?? ''),
        ]
      })
    }
  }
  return { name: 'guests', header: headerWith(fields), batches: batches() }
}

/** A ticket shop's own "Checked in" must not pass for ours. */
function headerWith(fields: string[]): string[] {
  const header = new Map(HEADER.map(heading => [heading, heading]))
  for (let heading of fields) {
    while (header.has(heading.toLowerCase())) heading += ' (list)'
    header.set(heading.toLowerCase(), heading)
  }
  return [...header.values()]
}
