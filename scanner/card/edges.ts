import type { Point } from '../read'
import type { Pixels } from './pixels'

/** In brightness levels per pixel. Low, for a white card on a pale table: noise is told from an edge by being crooked. */
const FAINTEST = 1.3
const SAME_DIRECTION = Math.cos((20 * Math.PI) / 180)
const FEWEST_POINTS = 10

/** A run of points along which the picture changes in one direction. */
export interface Edge {
  points: Point[]
  /** In brightness levels per pixel. */
  contrast: number
}

export function edgesIn(picture: Pixels): Edge[] {
  const { width } = picture
  const { slopeX, slopeY, steepness } = slopesOf(picture)
  const ridges = new Map<number, Point>()
  for (let at = 3 * width; at < steepness.length - 3 * width; at++) {
    const here = steepness[at] as number
    if (here < FAINTEST) continue
    const step = Math.abs(slopeX[at] as number) > Math.abs(slopeY[at] as number) ? 1 : width
    const before = steepness[at - step] as number
    const after = steepness[at + step] as number
    if (here <= before || here < after || !before || !after) continue
    // The top of the parabola through the three.
    const shift = (before - after) / (2 * (before - 2 * here + after))
    ridges.set(at, {
      x: (at % width) + 0.5 + (step === 1 ? shift : 0),
      y: Math.floor(at / width) + 0.5 + (step === 1 ? 0 : shift),
    })
  }

  const neighbours = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1]
  const edges: Edge[] = []
  for (const [seed, point] of ridges) {
    const run = [seed]
    const points = [point]
    let sumX = slopeX[seed] as number
    let sumY = slopeY[seed] as number
    ridges.delete(seed)
    for (const at of run) {
      for (const step of neighbours) {
        const next = ridges.get(at + step)
        if (!next) continue
        const x = slopeX[at + step] as number
        const y = slopeY[at + step] as number
        // Either way round: between blue and brown, one channel rises as steeply as another falls.
        const agreement = x * sumX + y * sumY
        if (Math.abs(agreement) < SAME_DIRECTION * (steepness[at + step] as number) * Math.sqrt(sumX ** 2 + sumY ** 2)) continue
        ridges.delete(at + step)
        run.push(at + step)
        points.push(next)
        sumX += x * Math.sign(agreement)
        sumY += y * Math.sign(agreement)
      }
    }
    if (run.length >= FEWEST_POINTS) edges.push({ points, contrast: Math.hypot(sumX, sumY) / run.length })
  }
  return edges
}

/** At each pixel the steepest channel counts, so that a red card shows on a green cloth of the same brightness. */
function slopesOf({ data, width, height }: Pixels) {
  const plane = () => new Float32Array(width * height)
  const [slopeX, slopeY, steepness, level, spare] = [plane(), plane(), plane(), plane(), plane()]
  for (let channel = 0; channel < 3; channel++) {
    for (let at = 0; at < level.length; at++) level[at] = data[at * 4 + channel] as number
    soften(level, spare, 1)
    soften(spare, level, width)
    for (let y = 2; y < height - 2; y++) {
      for (let at = y * width + 2; at < (y + 1) * width - 2; at++) {
        const across = ((level[at + 1] as number) - (level[at - 1] as number)) / 2
        const down = ((level[at + width] as number) - (level[at - width] as number)) / 2
        const steep = Math.sqrt(across * across + down * down)
        if (steep <= (steepness[at] as number)) continue
        steepness[at] = steep
        slopeX[at] = across
        slopeY[at] = down
      }
    }
  }
  return { slopeX, slopeY, steepness }
}

function soften(from: Float32Array, to: Float32Array, step: number): void {
  for (let at = step; at < from.length - step; at++) {
    to[at] = ((from[at - step] as number) + 2 * (from[at] as number) + (from[at + step] as number)) / 4
  }
}
