const OUT_OF_VIEW_MS = 2000

/** Tells a code that is shown again from one that is merely held in view. */
export class Repeats {
  #counted = new Map<string, { seenAt: number; missed: boolean }>()

  /** Notes what one frame held. */
  observe(texts: string[], at: number): void {
    for (const [text, { seenAt, missed }] of this.#counted) {
      // Time alone is not enough: a stalled phone sees no frames, though the badge never left.
      if (missed && at - seenAt >= OUT_OF_VIEW_MS) this.#counted.delete(text)
      else this.#counted.set(text, texts.includes(text) ? { seenAt: at, missed: false } : { seenAt, missed: true })
    }
  }

  has(text: string): boolean {
    return this.#counted.has(text)
  }

  count(text: string, at: number): void {
    this.#counted.set(text, { seenAt: at, missed: false })
  }

  clear(): void {
    this.#counted.clear()
  }
}
