/** Random choices from a fixed seed, so that every full demo shows the same fair. */
export class Dice {
  #state = 2027

  /** From 0 up to 1, by mulberry32. */
  next(): number {
    this.#state = (this.#state + 0x6d2b79f5) | 0
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32
  }

  chance(share: number): boolean {
    return this.next() < share
  }

  between(from: number, to: number): number {
    return from + this.next() * (to - from)
  }

  /** A `bias` above 1 favours the first items. */
  pick<T>(items: readonly T[], bias = 1): T {
    return items[Math.floor(this.next() ** bias * items.length)] as T
  }
}
