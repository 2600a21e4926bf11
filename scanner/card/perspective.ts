import type { Point } from '../read'
import type { Size } from '../view'
import type { Corners } from './corners'

/** A phone's main lens, in long sides of the frame. */
const USUAL_FOCAL_LENGTH = 0.8

/** The card's two axes in homogeneous coordinates: the projection of the unit square onto its corners. */
function axesOf([a, b, c, d]: Corners) {
  const [skewX, skewY] = [a.x - b.x + c.x - d.x, a.y - b.y + c.y - d.y]
  const area = (b.x - c.x) * (d.y - c.y) - (d.x - c.x) * (b.y - c.y)
  const axis = (to: Point, w: number) => ({ x: to.x - a.x + w * to.x, y: to.y - a.y + w * to.y, w })
  return {
    across: axis(b, (skewX * (d.y - c.y) - skewY * (d.x - c.x)) / area),
    down: axis(d, (skewY * (b.x - c.x) - skewX * (b.y - c.y)) / area),
  }
}

/** Where a place on the card, in fractions of its width and height, lies in the frame. */
export function projection(corners: Corners): (u: number, v: number) => Point {
  const { across, down } = axesOf(corners)
  const { x, y } = corners[0]
  return (u, v) => {
    const w = across.w * u + down.w * v + 1
    return { x: (across.x * u + down.x * v + x) / w, y: (across.y * u + down.y * v + y) / w }
  }
}

/**
 * The real card's width over its height, and the cosine between its sides, which is near zero for a rectangle.
 * The focal length is the one that makes the sides square; where the view says little about it, the usual one holds.
 */
export function shapeOf(corners: Corners, { width, height }: Size): { aspect: number; skew: number } {
  const { across, down } = axesOf(corners.map(({ x, y }) => ({ x: x - width / 2, y: y - height / 2 })) as Corners)
  let best = { aspect: 1, skew: 1, doubt: Infinity }
  for (let stray = -0.7; stray < 1.2; stray += 0.05) {
    const focal = USUAL_FOCAL_LENGTH * Math.max(width, height) * Math.exp(stray)
    const wide = Math.hypot(across.x, across.y, across.w * focal)
    const tall = Math.hypot(down.x, down.y, down.w * focal)
    const skew = Math.abs(across.x * down.x + across.y * down.y + across.w * down.w * focal ** 2) / (wide * tall)
    const doubt = (skew / 0.01) ** 2 + (stray / 0.3) ** 2
    if (doubt < best.doubt) best = { aspect: wide / tall, skew, doubt }
  }
  return best
}
