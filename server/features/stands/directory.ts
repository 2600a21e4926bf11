import type { StandDetails } from '#shared/api/stands'
import { searchTerms, searchText } from '#shared/search'
import { loadEventRow } from '#server/features/events/events'
import type { Db } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'
import { throttle } from '#server/platform/scheduling/throttle'
import { companyKey, compareByPlace, compareText } from './names'

export interface DirectoryStand extends StandDetails {
  id: string
  search: string
  company: string
}

const ORDERS = {
  name: (one, other) => compareText(one.name, other.name) || compareByPlace(one, other),
  place: compareByPlace,
  email: (one, other) => compareText(one.email, other.email) || compareText(one.name, other.name),
} satisfies Record<string, (one: StandDetails, other: StandDetails) => number>

/** An event's stands in memory, where they sort as people expect, and alike on both databases. */
export class Directory {
  readonly halls: string[]
  readonly #sorted = new Map<keyof typeof ORDERS, DirectoryStand[]>()

  constructor(readonly stands: DirectoryStand[]) {
    this.halls = [...new Set(stands.map(({ hall }) => hall))].filter(Boolean).sort(compareText)
  }

  sortedBy(order: keyof typeof ORDERS): readonly DirectoryStand[] {
    const sorted = this.#sorted.get(order) ?? this.stands.toSorted(ORDERS[order])
    this.#sorted.set(order, sorted)
    return sorted
  }
}

export function matcherOf(q: string): (row: { search: string }) => boolean {
  const terms = searchTerms(q).map(term => ` ${term}`)
  return ({ search }) => terms.length > 0 && terms.every(term => search.includes(term))
}

// Like a door's roster it follows versions, so it also sees what another instance has changed.
const loaderOf = cacheByEvent((db: Db, eventId) => {
  const byId = new Map<string, DirectoryStand>()
  let directory = new Directory([])
  let reached = -1
  return throttle(async () => {
    const { counter } = await loadEventRow(db, eventId)
    const changed = await db
      .selectFrom('exhibitors')
      .select(['id', 'name', 'hall', 'number', 'email', 'removedAt'])
      .where('eventId', '=', eventId)
      .where('version', '>', reached)
      .execute()
    for (const { removedAt, ...stand } of changed) {
      const search = searchText(stand.name, stand.hall, stand.number, stand.email)
      if (removedAt) byId.delete(stand.id)
      else byId.set(stand.id, { ...stand, search, company: companyKey(stand.name) })
    }
    if (changed.length > 0) directory = new Directory([...byId.values()])
    reached = counter
    return { directory, counter }
  }, 0)
})

/** The stands as of now. `counter` is the event's, read before them. */
export const loadDirectory = (db: Db, eventId: string) => loaderOf(db, eventId)()
