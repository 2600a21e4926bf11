import { inScanOrder, spentBy } from './decide'
import type { Direction, EntryRule, Passage } from './model'

/** Which way a verdict let the guest pass, if it did. */
export function directionOf(verdict: string | null | undefined): Direction | undefined {
  if (verdict === 'admitted') return 'in'
  return verdict === 'exited' ? 'out' : undefined
}

/** When a guest first came in, and whether their last passage led inside. */
export function whereabouts(history: readonly Passage[]): { checkedInAt: number | null; isInside: boolean } {
  const ordered = inScanOrder(history)
  return {
    checkedInAt: ordered.find(({ direction }) => direction === 'in')?.at ?? null,
    isInside: ordered.at(-1)?.direction === 'in',
  }
}

export interface JudgedPassage extends Passage {
  /** The server's first answer to this scan. */
  outcome: string
  entry: EntryRule
}

/**
 * The ids of one guest's admissions that the rules refuse at their place in scan order.
 * Only "already in" is judged anew. A ticket's standing is judged once, on arrival,
 * so that cancelling it tonight does not flag this morning's entry.
 */
export function findConflicts(history: readonly JudgedPassage[], timezone: string): Set<string> {
  const ordered = inScanOrder(history)
  const refused = ordered.filter(({ direction, outcome, entry, at }, index) => {
    if (direction !== 'in') return false
    if (outcome !== 'admitted' && outcome !== 'already_in') return true
    return spentBy(entry, ordered.slice(0, index), at, timezone) !== undefined
  })
  return new Set(refused.map(({ id }) => id))
}
