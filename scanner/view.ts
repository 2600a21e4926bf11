import type { Point, Sighting } from './read'

export interface Size {
  width: number
  height: number
}

export interface Box {
  left: number
  top: number
  right: number
  bottom: number
}

/** The side of the square scan region in the middle of the viewfinder. */
export function regionSide({ width, height }: Size): number {
  return 0.8 * Math.min(width, height)
}

/** Where a frame's corners lie in a viewfinder that it covers, in pixels from the viewfinder's middle. */
export function placeInView(corners: Point[], frame: Size, view: Size): Point[] {
  const scale = Math.max(view.width / frame.width, view.height / frame.height)
  return corners.map(({ x, y }) => ({ x: (x - 0.5) * frame.width * scale, y: (y - 0.5) * frame.height * scale }))
}

export function boxAround(points: Point[]): Box {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)]
  return { left: Math.min(...xs), right: Math.max(...xs), top: Math.min(...ys), bottom: Math.max(...ys) }
}

export function middleOf({ left, right, top, bottom }: Box): Point {
  return { x: (left + right) / 2, y: (top + bottom) / 2 }
}

/** Zero for a point inside the box. */
export function distanceTo({ left, right, top, bottom }: Box, { x, y }: Point): number {
  return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom))
}

export function mirrored(sighting: Sighting): Sighting {
  return { ...sighting, corners: sighting.corners.map(({ x, y }) => ({ x: 1 - x, y })) }
}
