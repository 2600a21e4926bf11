const OUT_OF_VIEW_MS = 2000
// For a code that is expected again. It must have read without a miss for a while, or a gap may be only a bad read.
const BRIEFLY_OUT_MS = 800
const STEADY_MS = 300

interface Known {
  firstAt: number
  seenAt: number
  hasLeft: boolean
  hasReturned: boolean
}

/** Tells a code that is shown again from one that is merely held in view. */
export class Repeats {
  #known = new Map<string, Known>()

  /** Notes what one frame held, and whether its picture differs from the one before. */
  observe(texts: string[], hasChanged: boolean, at: number, expectedText?: string): void {
    for (const [text, known] of this.#known) {
      const { firstAt, seenAt, hasLeft, hasReturned } = known
      const isSteady = !hasReturned && seenAt - firstAt >= STEADY_MS
      const neededMs = text === expectedText && isSteady ? BRIEFLY_OUT_MS : OUT_OF_VIEW_MS
      // Neither time nor a failed read is enough: a stalled phone sees no frames, and a creased badge reads only now and then.
      if (hasLeft && at - seenAt >= neededMs) this.#known.delete(text)
      else if (texts.includes(text) || (!hasLeft && !hasChanged))
        this.#known.set(text, { firstAt, seenAt: Math.max(at, seenAt), hasLeft: false, hasReturned: hasReturned || hasLeft })
      else known.hasLeft = true
    }
  }

  has(text: string): boolean {
    return this.#known.has(text)
  }

  add(text: string, at: number): void {
    this.#known.set(text, { firstAt: at, seenAt: at, hasLeft: false, hasReturned: false })
  }

  clear(): void {
    this.#known.clear()
  }
}
