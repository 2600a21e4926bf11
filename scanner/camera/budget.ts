// A cheap pass that takes longer cannot keep up with the camera: the phone is slow, or hot.
const SLOW_MS = 30
const IDLE_AFTER_MS = 3000
const IDLE_DECODE_EVERY_MS = 1000
// An ordinary badge is read sooner than this, and then needs no harder pass.
const CHEAP_HEAD_START_MS = 120
const ROUNDS_WHILE_STILL = 2
const BLANK_REST_MS = 100

/** How much work the scanner may do. It saves a slow phone's main thread and an idle door's battery. */
export class Budget {
  #cheapMs = 0
  #changedAt = 0
  #decodedAt = -Infinity
  #targetReadAt = -Infinity
  #blankAt = -Infinity
  #hardAllowedAt = 0
  #hardRoundsLeft = ROUNDS_WHILE_STILL
  /** Which hard pass runs next. */
  passIndex = 0

  /** Every frame is still compared with the last, so an idle door wakes on the first one that differs. */
  maySkip(at: number): boolean {
    return this.#isIdle(at) && at - this.#decodedAt < IDLE_DECODE_EVERY_MS
  }

  wantsHardPass(at: number): boolean {
    if (this.#isIdle(at) && at - this.#blankAt < IDLE_DECODE_EVERY_MS) return false
    return this.#hardRoundsLeft > 0 && at >= this.#hardAllowedAt && at - this.#targetReadAt > CHEAP_HEAD_START_MS
  }

  /** `hasTarget`: the pass read the code that is aimed at. Returns how long to rest before the next frame. */
  afterCheapPass(
    { ms, hasChanged, wasSkipped }: { ms: number; hasChanged: boolean; wasSkipped: boolean },
    hasTarget: boolean,
    at: number,
  ): number {
    if (hasChanged) this.wake(at)
    if (hasTarget) this.#targetReadAt = at
    if (wasSkipped) return 0
    this.#decodedAt = at
    this.#cheapMs += (ms - this.#cheapMs) / 10
    return this.#isSlow ? this.#cheapMs / 2 : 0
  }

  afterHardPass({ ms, passCount }: { ms: number; passCount: number }, hasTarget: boolean, at: number): void {
    this.#hardAllowedAt = at + ms * (this.#isSlow ? 2 : 0.5)
    // A pass that reads the badge runs again, or a badge held in view would seem to have left.
    if (hasTarget) return
    this.passIndex++
    this.#hardRoundsLeft -= 1 / passCount
  }

  /** It uses up no round: a code too faint to count as motion still gets them all, the likeliest pass first. */
  afterBlankPicture(at: number): void {
    this.#hardAllowedAt = at + BLANK_REST_MS
    this.#blankAt = at
    this.#hardRoundsLeft = ROUNDS_WHILE_STILL
    this.passIndex = 0
  }

  wake(at: number): void {
    this.#changedAt = at
    this.#hardRoundsLeft = ROUNDS_WHILE_STILL
  }

  #isIdle(at: number): boolean {
    return at - this.#changedAt > IDLE_AFTER_MS
  }

  get #isSlow(): boolean {
    return this.#cheapMs > SLOW_MS
  }
}
