import type { Stroke } from './strokes'

const TICK_MS = 40

/**
 * Says when a key was pressed. That is the event's own stamp, unless the stamp is useless: iOS gives 0 for every key
 * (WebKit bug 296331). Then it is the time of arrival, which a busy page distorts, because waiting keys arrive together.
 */
export class KeyClock {
  #tickedAt = performance.now()
  #arrivedAt = -Infinity
  /** When the page was last known to have no keys waiting. */
  #idleAt = this.#tickedAt
  #lastStamp = 0
  #stuckStamp = 0
  readonly #timer = setInterval(() => this.#tick(), TICK_MS)

  timeOf(stamp: number): Pick<Stroke, 'at' | 'earliest'> {
    if (stamp <= this.#lastStamp && this.#idleAt > this.#arrivedAt) this.#stuckStamp = stamp
    this.#lastStamp = stamp
    this.#arrivedAt = performance.now()
    return stamp > 0 && stamp !== this.#stuckStamp ? { at: stamp } : { at: this.#arrivedAt, earliest: this.#idleAt }
  }

  stop(): void {
    clearInterval(this.#timer)
  }

  #tick(): void {
    const now = performance.now()
    // A late tick may have overtaken waiting keys, so only a punctual one with no key since the last proves anything.
    if (now - this.#tickedAt < 2 * TICK_MS && this.#arrivedAt < this.#tickedAt) this.#idleAt = this.#tickedAt
    this.#tickedAt = now
  }
}
