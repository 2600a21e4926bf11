import { loadVenue } from '#server/features/events/venue'
import { listValidCodes } from '#server/features/guests/badges'
import { extraOf, listExtraFields } from '#server/features/guests/extra'
import { peopleInside } from '#server/features/guests/rows'
import type { Db, EventRow } from '#server/platform/db/schema'
import { walk } from '#server/platform/db/walk'
import { flagCell, timeCellsToTheSecond, type Table } from '#server/platform/spreadsheets'
import { loadVisits, usesDaysOrAreas, VISIT_HEADER } from './visits'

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
export async function guestTable(db: Db, event: EventRow, only?: Set<string>): Promise<Table> {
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
  const venue = await loadVenue(db, event)
  const hasVisits = usesDaysOrAreas(venue)
  const time = timeCellsToTheSecond(event.timezone)

  async function* batches() {
    for await (const rows of walk((after, limit) => page(after, limit).selectAll().execute())) {
      const guests = only ? rows.filter(({ id }) => only.has(id)) : rows
      if (guests.length === 0) continue
      const ids = guests.map(({ id }) => id)
      const codes = Map.groupBy(await listValidCodes(db, ids), ({ guestId }) => guestId)
      const visitsOf = hasVisits ? await loadVisits(db, venue, ids) : () => []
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
          flagCell(peopleInside(guest, venue) > 0),
          flagCell(guest.shares),
          guest.attention,
          otherCodes.join('\n'),
          ...fields.map(field => extra.get(field) ?? ''),
          ...visitsOf(guest.id),
        ]
      })
    }
  }
  return { name: 'guests', header: headerWith(fields, hasVisits ? VISIT_HEADER : []), batches: batches() }
}

/** A ticket shop's own "Checked in" must not pass for ours. */
function headerWith(fields: string[], last: string[]): string[] {
  const taken = new Set([...HEADER, ...last])
  const headings = fields.map(heading => {
    while (taken.has(heading.toLowerCase())) heading += ' (list)'
    taken.add(heading.toLowerCase())
    return heading
  })
  return [...HEADER, ...headings, ...last]
}
