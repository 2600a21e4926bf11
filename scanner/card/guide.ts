import type { Point } from '../read'
import { distance, lengthOf, sidesOf, type Corners } from './corners'
import { findCard } from './find'
import type { Pixels } from './pixels'
import { printOn } from './print'

/** Of the frame's short side. Much closer, and many phones cannot focus. */
const MIN_LENGTH = 0.55
/** A side over the one that faces it. */
const MAX_TAPER = 1.3
const MIN_COVER = 0.03
const MIN_SHARPNESS = 0.3
const MIN_LIGHT = 70
/** Of the card's length: a hand is never quite still. */
const MAX_DRIFT = 0.03
const STEADY_MS = 600
const STEADY_LOOKS = 3

export type Advice = 'searching' | 'dark' | 'far' | 'slanted' | 'blank' | 'blurred' | 'hold' | 'capture'

export interface Guidance {
  advice: Advice
  corners?: Corners
}

/** Looks at one frame after another, and says what the holder should do, until a frame is worth keeping. */
export class Guide {
  #steady: { corners: Corners; since: number; looks: number } | undefined

  look(frame: Pixels, now: number): Guidance {
    const corners = findCard(frame)
    const fault = faultOf(frame, corners)
    if (fault || !corners) {
      this.#steady = undefined
      return { advice: fault ?? 'searching', corners }
    }
    if (!this.#steady || hasMoved(this.#steady.corners, corners)) this.#steady = { corners, since: now, looks: 0 }
    if (++this.#steady.looks < STEADY_LOOKS || now - this.#steady.since < STEADY_MS) return { advice: 'hold', corners }
    this.#steady = undefined
    return { advice: 'capture', corners }
  }
}

function faultOf(frame: Pixels, corners: Corners | undefined): Advice | undefined {
  if (isDark(frame)) return 'dark'
  if (!corners) return undefined
  if (lengthOf(corners) < MIN_LENGTH * Math.min(frame.width, frame.height)) return 'far'
  const [top, right, bottom, left] = sidesOf(corners)
  if (Math.max(top / bottom, bottom / top, left / right, right / left) > MAX_TAPER) return 'slanted'
  const { cover, sharpness } = printOn(frame, corners)
  if (cover < MIN_COVER) return 'blank'
  return sharpness < MIN_SHARPNESS ? 'blurred' : undefined
}

/** Hardly anything is lit. The mean would call white print on a black card dark. */
function isDark({ data }: Pixels): boolean {
  let [samples, lit] = [0, 0]
  for (let at = 0; at < data.length; at += 4 * 97, samples++) {
    if (Math.max(data[at] as number, data[at + 1] as number, data[at + 2] as number) > MIN_LIGHT) lit++
  }
  return lit < 0.003 * samples
}

// By the nearest corner, because a card held at 45° changes which one is first.
function hasMoved(before: Corners, after: Corners): boolean {
  const isNear = (corner: Point) => before.some(old => distance(old, corner) < MAX_DRIFT * lengthOf(before))
  return !after.every(isNear)
}
