import type { Point, Sighting } from '../read'

export function centreOf(corners: Point[]): Point {
  return corners.reduce((sum, { x, y }) => ({ x: sum.x + x / corners.length, y: sum.y + y / corners.length }), { x: 0, y: 0 })
}

export function covers({ corners }: Sighting, { x, y }: Point): boolean {
  const sides = corners.map((from, index) => {
    const to = corners[(index + 1) % corners.length] as Point
    return (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x)
  })
  return sides.every(side => side > 0) || sides.every(side => side < 0)
}
