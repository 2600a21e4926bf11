import type { Point } from '../read'
import type { Size } from '../view'
import { isConvex, upright, type Corners } from './corners'
import { edgesIn } from './edges'
import { crossing, linesAlong, offsetFrom, placeOn, shownBetween, sineBetween, type Line } from './lines'
import { shapeOf } from './perspective'
import { shrunk, type Pixels } from './pixels'
import { standsOut } from './stands-out'

/** The search runs on a picture about this long, and the lengths below are in its pixels. */
const SEARCH_LENGTH = 480
const SHORTEST_SIDE = 28
const CORNER_REACH = 12

/** Length over breadth. Cards run from 85 × 55 mm (1.55) to 90 × 50 mm (1.8); A4 paper (1.41) is left out. */
const [SQUAREST, LONGEST] = [1.46, 2]

export function findCard(frame: Pixels): Corners | undefined {
  return findRectangle(frame, (corners, shape, small) => shape >= SQUAREST && shape <= LONGEST && standsOut(small, corners))
}

/** The four lines that best enclose a rectangle, seen in perspective. */
export function findRectangle(
  frame: Pixels,
  isWanted = (_corners: Corners, shape: number, _small: Pixels) => shape < 3.5,
): Corners | undefined {
  const factor = Math.ceil(Math.max(frame.width, frame.height) / SEARCH_LENGTH)
  const small = shrunk(frame, factor)
  const pairs = facingPairs(linesAlong(edgesIn(small)))
  let best: { corners?: Corners; score: number } = { score: 0 }
  for (const [index, [top, bottom]] of pairs.entries()) {
    for (const [left, right] of pairs.slice(index + 1)) {
      if (Math.abs(sineBetween(top, left)) < 0.6) continue
      const score = scoreOf([top, right, bottom, left], small)
      if (score <= best.score) continue
      const ring: Corners = [crossing(left, top), crossing(top, right), crossing(right, bottom), crossing(bottom, left)]
      const corners = [ring, ring.toReversed() as Corners].find(isConvex)
      if (!corners) continue
      const { aspect, skew } = shapeOf(corners, small)
      if (skew < 0.08 && isWanted(corners, Math.max(aspect, 1 / aspect), small)) best = { corners, score }
    }
  }
  return best.corners && upright(best.corners.map(({ x, y }) => ({ x: x * factor, y: y * factor })) as Corners)
}

function facingPairs(lines: Line[]): [Line, Line][] {
  return lines.flatMap((line, index) =>
    lines
      .slice(index + 1)
      .filter(other => Math.abs(sineBetween(line, other)) < 0.72 && Math.abs(offsetFrom(line, other)) > SHORTEST_SIDE / 2)
      .map((other): [Line, Line] => [line, other]),
  )
}

/** Outline that shows counts for it, and gaps count against. A thumb may hide one corner, but the others must be clean. */
function scoreOf(sides: Line[], size: Size): number {
  let [score, spoilt] = [0, 0]
  const cleanCorners = [true, true, true, true]
  for (const [index, side] of sides.entries()) {
    const corner = crossing(side, sides.at(index - 1) as Line)
    if (!isWithin(size, corner)) return 0
    const [start, end] = [placeOn(side, corner), placeOn(side, crossing(side, sides.at(index - 3) as Line))]
    const length = Math.abs(end - start)
    const shown = shownBetween(side, Math.min(start, end), Math.max(start, end))
    if (!(length > SHORTEST_SIDE && shown > 0.35 * length)) return 0
    score += shown - 2.5 * (length - shown)
    if (!endsAt(side, start, end)) cleanCorners[index] = false
    if (!endsAt(side, end, start)) cleanCorners[(index + 1) % 4] = false
    spoilt = cleanCorners.filter(isClean => !isClean).length
    if (spoilt > 1) return 0
  }
  return score * (1 - 0.1 * spoilt)
}

/** The edge comes close to the corner, which may be rounded, and does not run on past it as a tile's or a pen's does. */
function endsAt(side: Line, corner: number, otherCorner: number): boolean {
  const inwards = Math.sign(otherCorner - corner)
  const shareAt = (depth: number) => {
    const middle = corner + inwards * depth
    return shownBetween(side, middle - CORNER_REACH / 2, middle + CORNER_REACH / 2) / CORNER_REACH
  }
  return shareAt(CORNER_REACH) > 0.4 && shareAt(-0.75 * CORNER_REACH) < 0.6
}

function isWithin({ width, height }: Size, { x, y }: Point): boolean {
  return x >= 0 && y >= 0 && x <= width && y <= height
}
