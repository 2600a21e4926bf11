// Tickets for several people, at a door. Each scan lets one of them through, so a scan too many is not harmless.
import type { Decision } from '../admission/decide'

// A scanner that reads without a trigger repeats a code in front of it more often than this.
const HELD_MS = 1000

/** Whether more of the ticket's people may follow the one who just passed. */
export function expectsMore({ outcome, group }: Pick<Decision, 'outcome' | 'group'>): boolean {
  if (!group) return false
  return outcome === 'admitted' ? group.count < group.admits : outcome === 'exited' && group.count > 0
}

/** For a hand scanner with nobody beside it: tells a group's badge that is still held there from one that is shown again. */
export class HeldGroupBadge {
  #last: { text: string; at: number } | undefined

  /** Call it after every verdict. */
  note(text: string, { group }: Pick<Decision, 'group'>, at = performance.now()): void {
    this.#last = group && { text, at }
  }

  /** Each repeat restarts the wait, so a badge counts once however long it is held. */
  isRepeat(text: string, at = performance.now()): boolean {
    if (this.#last?.text !== text || at - this.#last.at >= HELD_MS) return false
    this.#last.at = at
    return true
  }
}
