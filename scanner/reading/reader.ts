import type { Format } from '#shared/codes/formats'
import type { Point, Sighting } from '../read'
import type { Grey } from './grey'

/** Finds all the codes it can, leaves the picture as it is, and returns only texts that it has checked. */
export type Reader = (picture: Grey, formats: readonly Format[]) => Promise<Sighting[]>

/** The first sighting of each text. */
export function distinct(sightings: Sighting[]): Sighting[] {
  return sightings.filter(({ text }, index) => sightings.findIndex(other => other.text === text) === index)
}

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
