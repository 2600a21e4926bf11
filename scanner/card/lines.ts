import type { Point } from '../read'
import type { Edge } from './edges'

const MAX_LINES = 40
/** So that a table's grain cannot crowd out the sides that cross it. */
const MAX_ALIKE = 16
/** This and the next are in pixels. */
const MAX_CROOKED = 0.8
const IN_LINE = 1.5
/** Beyond these a line ranks no higher, or a long faint one would outrank the side of a small card. */
const [AMPLE_LENGTH, AMPLE_CONTRAST] = [100, 30]

/** A straight line through a point, with the stretches of it that show as an edge, measured from that point. */
export interface Line extends Point {
  along: Point
  stretches: [from: number, to: number][]
}

/** The strongest straight lines. Edges in one line are joined, so a thumb does not cut a side in two. */
export function linesAlong(edges: Edge[]): Line[] {
  const groups: { axis: Axis; runs: Point[][]; weight: number }[] = []
  for (const { points, contrast } of edges.toSorted((a, b) => b.points.length - a.points.length)) {
    const axis = axisOf(points)
    if (axis.crookedness > MAX_CROOKED) continue
    const ends = stretchOn(axis, points).map(place => pointOn(axis, place))
    const weight = points.length * Math.min(contrast, AMPLE_CONTRAST)
    const group = groups.find(({ axis }) => ends.every(end => Math.abs(offsetFrom(axis, end)) < IN_LINE))
    if (!group) groups.push({ axis, runs: [points], weight })
    else {
      group.runs.push(points)
      group.axis = axisOf(group.runs.flat())
      group.weight += weight
    }
  }

  for (const group of groups) group.weight *= Math.min(1, AMPLE_LENGTH / group.runs.flat().length)
  const lines: Line[] = []
  for (const { axis, runs } of groups.sort((a, b) => b.weight - a.weight)) {
    if (lines.filter(line => Math.abs(sineBetween(line, axis)) < 0.3).length >= MAX_ALIKE) continue
    lines.push({ ...axis, stretches: runs.map(points => stretchOn(axis, points)) })
    if (lines.length === MAX_LINES) break
  }
  return lines
}

type Axis = Omit<Line, 'stretches'>

export function sineBetween({ along: a }: Axis, { along: b }: Axis): number {
  return a.x * b.y - a.y * b.x
}

export function offsetFrom({ x, y, along }: Axis, point: Point): number {
  return (point.x - x) * along.y - (point.y - y) * along.x
}

export function crossing(a: Axis, b: Axis): Point {
  return pointOn(a, -offsetFrom(b, a) / sineBetween(a, b))
}

export function placeOn({ x, y, along }: Axis, point: Point): number {
  return (point.x - x) * along.x + (point.y - y) * along.y
}

/** How much of the line between two places shows as an edge. */
export function shownBetween({ stretches }: Line, from: number, to: number): number {
  const shown = stretches.reduce((sum, [start, end]) => sum + Math.max(0, Math.min(to, end) - Math.max(from, start)), 0)
  return Math.min(shown, to - from)
}

function pointOn({ x, y, along }: Axis, place: number): Point {
  return { x: x + place * along.x, y: y + place * along.y }
}

function stretchOn(axis: Axis, points: Point[]): [number, number] {
  const places = points.map(point => placeOn(axis, point))
  return [Math.min(...places) - 1, Math.max(...places) + 1]
}

/** The line that fits best, and how far the points stray from it. */
function axisOf(points: Point[]): Axis & { crookedness: number } {
  const mean = (term: (point: Point) => number) => points.reduce((sum, point) => sum + term(point), 0) / points.length
  const [x, y] = [mean(p => p.x), mean(p => p.y)]
  const [xx, xy, yy] = [mean(p => (p.x - x) ** 2), mean(p => (p.x - x) * (p.y - y)), mean(p => (p.y - y) ** 2)]
  const angle = Math.atan2(2 * xy, xx - yy) / 2
  const crookedness = Math.sqrt(Math.max(0, (xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy)))
  return { x, y, along: { x: Math.cos(angle), y: Math.sin(angle) }, crookedness }
}
