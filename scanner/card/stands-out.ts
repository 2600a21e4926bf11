import type { Point } from '../read'
import { distance, type Corners } from './corners'
import { channelAt, type Pixels } from './pixels'

/** In pixels either side of the outline: past a tile's joint, and past a pen. */
const DEPTHS = [4, 10]
const SAMPLES = 15
const MIN_DIFFERENCE = 4

/** A card differs from what lies around it. Joints and pens that happen to form a frame have the same table on both sides. */
export function standsOut(picture: Pixels, corners: Corners): boolean {
  const parting = corners.filter((to, index) =>
    DEPTHS.every(depth => [0, 1, 2].some(channel => differs(picture, corners.at(index - 1) as Point, to, depth, channel))),
  )
  return parting.length >= 3
}

/** Along most of the side, and always the same way round, which a table's grain is not. */
function differs(picture: Pixels, from: Point, to: Point, depth: number, channel: number): boolean {
  const [inX, inY] = [((from.y - to.y) * depth) / distance(from, to), ((to.x - from.x) * depth) / distance(from, to)]
  let [lighter, darker] = [0, 0]
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const x = from.x + ((to.x - from.x) * sample) / (SAMPLES + 1)
    const y = from.y + ((to.y - from.y) * sample) / (SAMPLES + 1)
    const step = channelAt(picture, x + inX, y + inY, channel) - channelAt(picture, x - inX, y - inY, channel)
    if (step >= MIN_DIFFERENCE) lighter++
    if (step <= -MIN_DIFFERENCE) darker++
  }
  return Math.max(lighter, darker) > (2 * SAMPLES) / 3
}
