const OUT_OF_VIEW_MS = 2000

/** Tells a code that is shown again from one that is merely held in view. */
export class Repeats {
  #known = new Map<string, { seenAt: number; hasLeft: boolean }>()

  /** Notes what one frame held, and whether its picture differs from the one before. */
  observe(texts: string[], hasChanged: boolean, at: number): void {
    for (const [text, { seenAt, hasLeft }] of this.#known) {
      // Neither time nor a failed read is enough: a stalled phone sees no frames, and a creased badge reads only now and then.
      if (hasLeft && at - seenAt >= OUT_OF_VIEW_MS) this.#known.delete(text)
      else if (texts.includes(text) || (!hasLeft && !hasChanged))
        this.#known.set(text, { seenAt: Math.max(at, seenAt), hasLeft: false })
      else this.#known.set(text, { seenAt, hasLeft: true })
    }
  }

  has(text: string): boolean {
    return this.#known.has(text)
  }

  add(text: string, at: number): void {
    this.#known.set(text, { seenAt: at, hasLeft: false })
  }

  clear(): void {
    this.#known.clear()
  }
}
