import type { Point } from '../read'
import type { Size } from '../view'

/** In pixels, clockwise from the corner that becomes the picture's top left. */
export type Corners = [Point, Point, Point, Point]

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y)
}

export function sidesOf([a, b, c, d]: Corners): [top: number, right: number, bottom: number, left: number] {
  return [distance(a, b), distance(b, c), distance(c, d), distance(d, a)]
}

export function lengthOf(corners: Corners): number {
  return Math.max(...sidesOf(corners))
}

/** False when sides cross, or a corner is dented or nearly flat. */
export function isConvex([a, b, c, d]: Corners): boolean {
  const turns = (from: Point, at: Point, to: Point) =>
    (at.x - from.x) * (to.y - at.y) - (at.y - from.y) * (to.x - at.x) > 0.2 * distance(from, at) * distance(at, to)
  return turns(a, b, c) && turns(b, c, d) && turns(c, d, a) && turns(d, a, b)
}

/** Turns the straightened picture a quarter clockwise. */
export function turned([a, b, c, d]: Corners): Corners {
  return [d, a, b, c]
}

/** The top is the side that is most nearly on top as the holder sees it. */
export function upright(corners: Corners): Corners {
  const level = ([a, b, c, d]: Corners) => (b.x - a.x + c.x - d.x) / (distance(a, b) + distance(c, d))
  const ways = [corners, turned(corners), turned(turned(corners)), turned(turned(turned(corners)))]
  return ways.reduce((best, way) => (level(way) > level(best) ? way : best))
}

/** Corners to start from where no card was found. */
export function inset({ width, height }: Size): Corners {
  const at = (x: number, y: number) => ({ x: x * width, y: y * height })
  return [at(0.1, 0.1), at(0.9, 0.1), at(0.9, 0.9), at(0.1, 0.9)]
}

/** A corner stays inside the picture, and stays put where moving would fold the card or shrink it to nothing. */
export function withCornerAt(corners: Corners, index: number, { x, y }: Point, { width, height }: Size): Corners {
  const moved = corners.with(index, { x: Math.max(0, Math.min(width, x)), y: Math.max(0, Math.min(height, y)) }) as Corners
  return isConvex(moved) && Math.min(...sidesOf(moved)) > 0.03 * Math.min(width, height) ? moved : corners
}
