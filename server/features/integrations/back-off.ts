const FIRST_MS = 1000
const LONGEST_MS = 5 * 60_000
const LONGEST_WISH_MS = 60 * 60_000

/** Doubles with each failure in a row, less up to a fifth by chance. A receiver's own wish may lengthen it. */
export function backOffMs(failures: number, wishMs = 0): number {
  const own = Math.min(FIRST_MS * 2 ** (failures - 1), LONGEST_MS) * (1 - Math.random() / 5)
  return Math.round(Math.max(own, Math.min(wishMs, LONGEST_WISH_MS)))
}
