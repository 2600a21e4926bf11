import type { Point } from '../../read'
import { blurred } from '../filters'
import type { Grey } from '../grey'
import { levelAt } from '../resampling'
import { FrameFit, moduleSize, pointIn, type Frame } from './frame'

const SURROUNDINGS = 14
const NOISE = 2
const RAYS = 32
const MAX_SPOTS = 1500

interface Spot extends Point {
  module: number
}

/** The nested squares in a QR code's corners, most convincing first, each as the frame at its centre. */
export function findFinders(picture: Grey): Frame[] {
  const found: { frame: Frame; likeness: number }[] = []
  for (const spot of spotsIn(picture)) {
    if (found.some(({ frame }) => Math.hypot(frame.x - spot.x, frame.y - spot.y) < 2 * spot.module)) continue
    const frame = frameAround(picture, spot)
    const likeness = frame ? finderLikeness(picture, frame) : 0
    if (frame && likeness > 0.6) found.push({ frame, likeness })
  }
  return found.sort((a, b) => b.likeness - a.likeness).map(({ frame }) => frame)
}

/** Places where both a row and a column run dark, light, dark, light, dark as 1:1:3:1:1. */
function spotsIn(picture: Grey): Spot[] {
  const { data, width, height } = picture
  const dark = blurred(picture, SURROUNDINGS).data
  for (let at = 0; at < dark.length; at++) dark[at] = ((data[at] as number) + NOISE - (dark[at] as number)) >>> 31

  function runsFrom(x: number, y: number, step: number): [number, number, number] {
    const runs: [number, number, number] = [0, 0, 0]
    for (const run of [0, 1, 2] as const) {
      for (; y >= 0 && y < height && dark[y * width + x] !== run % 2; y += step) runs[run]++
    }
    return runs
  }

  const spots: Spot[] = []
  for (let y = 1; y < height && spots.length < MAX_SPOTS; y += 2) {
    let [b, c, d, e] = [0, 0, 0, 0]
    for (let x = 1, start = 0, at = y * width + 1; x < width; x++, at++) {
      if (dark[at] === dark[at - 1]) continue
      const a = b
      b = c
      c = d
      d = e
      e = x - start
      start = x
      if (dark[at] || !isFinderRhythm(a, b, c, d, e)) continue
      const middle = x - e - d - c / 2
      const up = runsFrom(middle | 0, y, -1)
      const down = runsFrom(middle | 0, y + 1, 1)
      if (!isFinderRhythm(up[2], up[1], up[0] + down[0], down[1], down[2])) continue
      const wide = b + c + d
      const tall = up[1] + up[0] + down[0] + down[1]
      if (wide < 3 * tall && tall < 3 * wide)
        spots.push({ x: middle, y: y + 1 + (down[0] - up[0]) / 2, module: (wide + tall) / 10 })
    }
  }
  return spots
}

// Ink spreads and light bleeds, so the rings are judged loosely, and one side may run into something dark.
function isFinderRhythm(a: number, b: number, c: number, d: number, e: number): boolean {
  const inner = b + c + d
  if (inner < 6 || c < 0.42 * inner || c > 0.84 * inner || Math.abs(b - d) > 1 + 0.14 * inner) return false
  const thinner = Math.min(a, e)
  return thinner > 0.06 * inner && thinner < 0.4 * inner
}

/** Points in the middle of the light ring, two modules from the centre, wherever the ring is whole. */
function ringAround(picture: Grey, { x, y, module }: Spot): Point[] {
  const step = module / 4
  const core = levelAt(picture, x, y)
  const ring: Point[] = []
  const levels = new Float32Array(26)
  for (let ray = 0; ray < RAYS && ray - ring.length < RAYS / 3; ray++) {
    const dx = step * Math.cos((2 * Math.PI * ray) / RAYS)
    const dy = step * Math.sin((2 * Math.PI * ray) / RAYS)
    let peak = 0
    let end = 0
    for (levels[0] = core; ++end < levels.length;) {
      const level = (levels[end] = levelAt(picture, x + end * dx, y + end * dy))
      const rise = (levels[peak] as number) - core
      if (level > core + rise) peak = end
      else if (peak > 3 && rise > 8 && level < core + 0.65 * rise) break
    }
    if (end === levels.length) continue
    const floor = core + 0.65 * ((levels[peak] as number) - core)
    let [sum, moment] = [0, 0]
    for (let at = 0; at < end; at++) {
      const above = Math.max(0, (levels[at] as number) - floor)
      sum += above
      moment += above * at
    }
    ring.push({ x: x + (dx * moment) / sum, y: y + (dy * moment) / sum })
  }
  return ring
}

/** Fits a parallelogram to the light ring. */
function frameAround(picture: Grey, spot: Spot): Frame | undefined {
  const ring = ringAround(picture, spot)
  if (ring.length < 0.7 * RAYS) return undefined
  let best: { frame: Frame; error: number } | undefined
  for (const angle of [0, Math.PI / 8, Math.PI / 4, (3 * Math.PI) / 8]) {
    const across = { x: spot.module * Math.cos(angle), y: spot.module * Math.sin(angle) }
    let frame: Frame = { x: spot.x, y: spot.y, across, down: { x: -across.y, y: across.x } }
    let error = 0
    for (let round = 0; round < 12; round++) [frame, error] = drawnTo(ring, frame)
    if (error < (best?.error ?? 0.25)) best = { frame, error }
  }
  return best && moduleSize(best.frame) > 1 ? best.frame : undefined
}

/** One round of the fit: each point pulls on the side nearest to it. Also gives the mean miss, in modules. */
function drawnTo(ring: Point[], frame: Frame): [Frame, number] {
  const { across, down } = frame
  const area = across.x * down.y - across.y * down.x
  const fit = new FrameFit()
  let error = 0
  for (const point of ring) {
    const column = ((point.x - frame.x) * down.y - (point.y - frame.y) * down.x) / area
    const row = ((point.y - frame.y) * across.x - (point.x - frame.x) * across.y) / area
    const miss = Math.abs(Math.max(Math.abs(column), Math.abs(row)) - 2)
    const weight = 1 / (1 + 8 * miss * miss)
    if (Math.abs(column) > Math.abs(row)) fit.add(2 * Math.sign(column), row, point, weight)
    else fit.add(column, 2 * Math.sign(row), point, weight)
    error += Math.min(miss, 0.6)
  }
  return [fit.solve(frame, 0.01), error / ring.length]
}

/** The correlation of the 7 by 7 modules with a perfect finder. */
function finderLikeness(picture: Grey, frame: Frame): number {
  let [sum, squares, light] = [0, 0, 0]
  for (let row = -3; row <= 3; row++) {
    for (let column = -3; column <= 3; column++) {
      const { x, y } = pointIn(frame, column, row)
      const level = levelAt(picture, x, y)
      sum += level
      squares += level * level
      if (Math.max(Math.abs(column), Math.abs(row)) === 2) light += level
    }
  }
  return (49 * light - 16 * sum) / Math.sqrt((49 * squares - sum * sum) * 16 * 33)
}
