import { LRUCache } from 'lru-cache'
import type { RosterGuest } from '#shared/admission/model'
import { passagesIn, selectPassages } from '#server/features/scans/passages'
import type { Db } from '#server/platform/db/schema'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { pack, type Packed } from './packed'
import type { RosterView } from './views'

/** The `count` guests whose versions lie from `first` to `last`. */
export interface Span {
  first: number
  last: number
  count: number
}

export interface Part {
  /** As items of a JSON list, with no brackets. */
  guests: Packed | undefined
  deleted: string[]
}

// Every door asks for the same changes within seconds. A change moves a guest to a later version, and nobody ever joins an old span,
// so a span with the same count still holds the same guests, unchanged.
const parts = new LRUCache<string, Part, () => Promise<Part>>({
  maxSize: 32 * 2 ** 20,
  sizeCalculation: ({ guests, deleted }) =>
    500 + deleted.length * 60 + (guests ? guests.plain.length + guests.deflated.length : 0),
  ttl: 60_000,
  ttlAutopurge: true,
  ignoreFetchAbort: true,
  fetchMethod: (_key, _stale, { context }) => context(),
})

export function partOf(db: Db, epoch: string | undefined, eventId: string, span: Span, view: RosterView): Promise<Part> {
  const key = [epoch, eventId, view.tag, span.first, span.last, span.count].join()
  return parts.forceFetch(key, { context: () => loadPart(db, eventId, span, view) })
}

async function loadPart(db: Db, eventId: string, { first, last }: Span, view: RosterView): Promise<Part> {
  await yieldToScans()
  const changed = await db
    .selectFrom('guests')
    .select(['id', 'name', 'company', 'ticketType', 'status', 'attention', 'admits', 'extra', 'erasedAt'])
    .where('eventId', '=', eventId)
    .where(eb => eb.between('version', first, last))
    .orderBy('version')
    .execute()
  const deleted = changed.filter(({ erasedAt }) => erasedAt).map(({ id }) => id)
  const present = changed.filter(({ erasedAt }) => !erasedAt)
  if (present.length === 0) return { guests: undefined, deleted }

  // Read after the guests: whatever changes in between has a later version, and comes again.
  const ids = present.map(({ id }) => id)
  const codeRows = await db.selectFrom('codes').select(['guestId', 'code', 'revokedAt']).where('guestId', 'in', ids).execute()
  const codes = Map.groupBy(codeRows, ({ guestId }) => guestId)
  const scans = Map.groupBy(await selectPassages(db, ids), ({ guestId }) => guestId)
  const guests = present.map((guest): RosterGuest => {
    const rows = scans.get(guest.id) ?? []
    return {
      ...view.present(guest, passagesIn(rows)),
      codes: (codes.get(guest.id) ?? []).map(({ code, revokedAt }) => ({ code, revoked: revokedAt !== null })),
      undone: rows.filter(scan => scan.undone).map(scan => scan.id),
    }
  })
  return { guests: pack(JSON.stringify(guests).slice(1, -1)), deleted }
}
