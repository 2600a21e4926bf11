// Who is inside what, from one ticket's passages.
import { stayAround, type Calendar } from './calendar'
import { GROUNDS, type Passage } from './model'

/** By area, the admissions of those who are inside it. */
export type Presence = Map<string, Passage[]>

/** One person taking or freeing a seat. `day` is the date of the stay. */
export interface SeatChange {
  id: string
  at: number
  areaId: string
  day: string
  change: 1 | -1
}

export const areaOf = ({ areaId }: { areaId?: string | null }): string => areaId ?? GROUNDS

/** Passages of the same millisecond keep their order in the log, which is how the server sends them. */
export function inScanOrder<T extends { at: number }>(history: readonly T[]): T[] {
  return history.toSorted((a, b) => a.at - b.at)
}

/** Where the ticket's people are at `at`. `history` must be in scan order. */
export function presenceAt(history: readonly Passage[], at: number, calendar: Calendar): Presence {
  const { start } = stayAround(at, calendar)
  const presence: Presence = new Map()
  for (const passage of history) if (passage.at >= start) pass(presence, passage)
  return presence
}

/** Every change that the ticket makes to the areas' head counts, in scan order. The turn of a day needs none. */
export function seatChanges(history: readonly Passage[], calendar: Calendar): SeatChange[] {
  const days = Map.groupBy(inScanOrder(history), ({ at }) => stayAround(at, calendar).date)
  return [...days].flatMap(([day, passages]) => {
    const presence: Presence = new Map()
    return passages.flatMap(passage => changesBy(passage, presence, day))
  })
}

/** The changes that `passage` adds, when it is later than all of `history`. */
export function nextSeatChanges(history: readonly Passage[], passage: Passage, calendar: Calendar): SeatChange[] {
  return changesBy(passage, presenceAt(inScanOrder(history), passage.at, calendar), stayAround(passage.at, calendar).date)
}

function changesBy(passage: Passage, presence: Presence, day: string): SeatChange[] {
  const change = passage.direction === 'in' ? 1 : -1
  const areaIds = pass(presence, passage).filter(areaId => areaId !== GROUNDS)
  return areaIds.map(areaId => ({ id: passage.id, at: passage.at, areaId, day, change }))
}

/** Moves one person, and returns the areas whose count has changed. */
export function pass(presence: Presence, passage: Passage): string[] {
  const areaId = areaOf(passage)
  const inside = presence.get(areaId) ?? []
  presence.set(areaId, inside)
  if (passage.direction === 'in') {
    // With all of the ticket's people inside, this is one of them who left unscanned.
    if (inside.length >= (passage.admits ?? 1)) return []
    inside.push(passage)
    return [areaId]
  }
  const changed = inside.pop() ? [areaId] : []
  if (areaId !== GROUNDS) return changed
  // Leaving the grounds leaves every area. Of a group, it is one who was in no area, as long as there is one.
  for (const [otherId, others] of presence) if (others.length > inside.length && others.pop()) changed.push(otherId)
  return changed
}
