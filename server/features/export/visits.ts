// The columns on days and areas. They follow all others, and only in an event that uses either.
import { dayAround } from '#shared/admission/calendar'
import type { StoredVenue } from '#server/features/events/venue'
import { COUNTED_AT } from '#server/features/scans/passages'
import type { Db } from '#server/platform/db/schema'

export const VISIT_HEADER = ['days attended', 'areas visited', 'sessions attended']

export function usesDaysOrAreas({ startsOn, areas, gates }: StoredVenue): boolean {
  return !!startsOn || areas.length > 0 || gates.some(({ requires }) => requires)
}

/** The names for a scan's `areaId`. That of a session gives its room too. */
export function placeNames({ areas, sessions }: StoredVenue): (areaId: string | null) => { area?: string; session?: string } {
  const names = new Map<string | null, { area?: string; session?: string }>(areas.map(({ id, name }) => [id, { area: name }]))
  for (const { id, name, areaId } of sessions) names.set(id, { ...names.get(areaId), session: name })
  return areaId => names.get(areaId) ?? {}
}

/** Gives the cells under `VISIT_HEADER` for each of these guests. */
export async function loadVisits(db: Db, venue: StoredVenue, guestIds: string[]): Promise<(guestId: string) => string[]> {
  const admissions = await db
    .selectFrom('scans')
    .select(['guestId', 'areaId', COUNTED_AT.as('at')])
    .where('guestId', 'in', guestIds)
    .where('passed', '=', 'in')
    .orderBy('at')
    .execute()
  const byGuest = Map.groupBy(admissions, ({ guestId }) => guestId)
  const namesOf = placeNames(venue)
  return guestId => {
    const visits = byGuest.get(guestId)?.map(({ at, areaId }) => ({ date: dayAround(at ?? 0, venue).date, ...namesOf(areaId) }))
    const listOf = (part: 'date' | 'area' | 'session') => [...new Set(visits?.flatMap(visit => visit[part] ?? []))].join('; ')
    return [listOf('date'), listOf('area'), listOf('session')]
  }
}
