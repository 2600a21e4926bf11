import { yieldToScans } from './scheduling/yield-to-scans'

const ITEMS_PER_STEP = 1000

/** The first index whose item is not before the place sought. */
export function bisect<T>(items: readonly T[], isBefore: (item: T) => boolean): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (isBefore(items[middle] as T)) low = middle + 1
    else high = middle
  }
  return low
}

/** Items that are put in order only when the order is read, and in short steps. Nothing may change while `read` is pending. */
export class SortedList<T> {
  #items: T[] = []
  readonly #leaving = new Set<T>()
  readonly #arriving = new Set<T>()

  constructor(readonly compare: (a: T, b: T) => number) {}

  add(item: T): void {
    this.#arriving.add(item)
  }

  remove(item: T): void {
    if (!this.#arriving.delete(item)) this.#leaving.add(item)
  }

  async read(): Promise<readonly T[]> {
    if (this.#leaving.size > 0) this.#items = this.#items.filter(item => !this.#leaving.has(item))
    this.#leaving.clear()
    const arriving = [...this.#arriving]
    this.#arriving.clear()
    for (let start = 0; start < arriving.length; start += ITEMS_PER_STEP) {
      if (start > 0) await yieldToScans()
      this.#merge(arriving.slice(start, start + ITEMS_PER_STEP).sort(this.compare))
    }
    return this.#items
  }

  /** In place and from the end, so that each item moves once. */
  #merge(sorted: T[]): void {
    const items = this.#items
    const places = sorted.map(item => bisect(items, other => this.compare(other, item) < 0))
    let from = items.length
    items.push(...sorted)
    for (let index = sorted.length - 1; index >= 0; index--) {
      const place = places[index] as number
      for (; from > place; from--) items[from + index] = items[from - 1] as T
      items[place + index] = sorted[index] as T
    }
  }
}
