import type { Calendar } from './calendar'
import { isSpent, usesOf } from './decide'
import { GROUNDS, type Cause, type Direction, type EntryRule, type Opening, type Passage } from './model'
import { areaOf, inScanOrder, presenceAt, type SeatChange } from './presence'

/** Which way a verdict let the guest pass, if it did. */
export function directionOf(verdict: string | null | undefined): Direction | undefined {
  if (verdict === 'admitted') return 'in'
  return verdict === 'exited' ? 'out' : undefined
}

export interface Whereabouts {
  /** The first admission, to any area. */
  checkedInAt: number | null
  /** How many of the ticket's people were on the grounds after their last passage there, and when that was. */
  inside: number
  insideAt: number | null
}

export function whereabouts(history: readonly Passage[], calendar: Calendar): Whereabouts {
  const ordered = inScanOrder(history)
  const onGrounds = ordered.filter(passage => areaOf(passage) === GROUNDS)
  const insideAt = onGrounds.at(-1)?.at ?? null
  return {
    checkedInAt: ordered.find(({ direction }) => direction === 'in')?.at ?? null,
    inside: insideAt === null ? 0 : (presenceAt(onGrounds, insideAt, calendar).get(GROUNDS)?.length ?? 0),
    insideAt,
  }
}

export interface JudgedPassage extends Passage {
  /** The server's first answer to this scan. */
  outcome: string
  cause?: Cause | null
  entry: EntryRule
  hours?: Opening[]
}

/** Whether the ticket itself was good there and then, so that the verdict depended on other scans alone. */
export function wasTicketGood({ outcome, cause }: Pick<JudgedPassage, 'outcome' | 'cause'>): boolean {
  return outcome === 'admitted' || outcome === 'already_in' || cause === 'full'
}

/**
 * The ids of one guest's admissions that the rules refuse at their place in scan order, seats aside.
 * Only "already in" is judged anew. A ticket's standing is judged once, on arrival,
 * so that cancelling it tonight does not flag this morning's entry.
 */
export function findConflicts(history: readonly JudgedPassage[], calendar: Calendar): Set<string> {
  const ordered = inScanOrder(history)
  const refused = ordered.filter((passage, index) => {
    if (passage.direction !== 'in') return false
    if (!wasTicketGood(passage)) return true
    if (passage.entry === 'always') return false
    const rules = { entry: passage.entry, hours: passage.hours ?? [], areaId: passage.areaId }
    return isSpent(rules, usesOf(rules, ordered.slice(0, index), passage.at, calendar), passage.admits)
  })
  return new Set(refused.map(({ id }) => id))
}

/** Plays one area's day, from changes in scan order. `excess` are the admissions that found no seat. */
export function countSeats(changes: readonly (SeatChange & { capacity: number | null })[]) {
  const excess = new Set<string>()
  let [inside, peak] = [0, 0]
  for (const { id, change, capacity } of changes) {
    inside += change
    peak = Math.max(peak, inside)
    if (change > 0 && inside > (capacity ?? Infinity)) excess.add(id)
  }
  return { inside, peak, excess }
}
