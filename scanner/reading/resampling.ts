import type { Point, Sighting } from '../read'
import { blurred } from './filters'
import { blank, type Grey } from './grey'

/** The brightness between pixels, whose centres lie at halves. Beyond the picture its edge goes on. */
export function levelAt({ data, width, height }: Grey, x: number, y: number): number {
  const across = x > 0.5 ? Math.min(x - 0.5, width - 1) : 0
  const down = y > 0.5 ? Math.min(y - 0.5, height - 1) : 0
  const left = across | 0
  const top = down | 0
  const at = top * width + left
  const right = across > left ? 1 : 0
  const below = down > top ? at + width : at
  const upper = (data[at] as number) + (across - left) * ((data[at + right] as number) - (data[at] as number))
  const lower = (data[below] as number) + (across - left) * ((data[below + right] as number) - (data[below] as number))
  return upper + (down - top) * (lower - upper)
}

/** A part of a picture, drawn anew. */
export interface View {
  picture: Grey
  /** Moves a sighting in the view to its place in the whole picture. */
  placed(sighting: Sighting): Sighting
}

/** A rectangle in pixels, turned clockwise about its centre by `angle` radians. */
export interface Region {
  centre: Point
  width: number
  height: number
  angle: number
}

export function viewOf(whole: Grey, { centre, width, height, angle }: Region, scale: number): View {
  const picture = blank(Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale)))
  const cos = Math.cos(angle)
  const sin = Math.sin(angle)
  const sourceOf = ({ x, y }: Point): Point => ({
    x: centre.x + (x - 0.5) * width * cos - (y - 0.5) * height * sin,
    y: centre.y + (x - 0.5) * width * sin + (y - 0.5) * height * cos,
  })
  const step = width / picture.width
  const { data } = picture
  for (let y = 0, to = 0; y < picture.height; y++) {
    const start = sourceOf({ x: 0.5 / picture.width, y: (y + 0.5) / picture.height })
    for (let x = 0; x < picture.width; x++) data[to++] = levelAt(whole, start.x + x * step * cos, start.y + x * step * sin) + 0.5
  }
  return {
    picture,
    placed: sighting => ({ ...sighting, corners: sighting.corners.map(corner => fractionOf(sourceOf(corner), whole)) }),
  }
}

export function fractionOf({ x, y }: Point, { width, height }: Grey): Point {
  return { x: x / width, y: y / height }
}

export function scaled(picture: Grey, scale: number): Grey {
  const { width, height } = picture
  // Without the blur, detail finer than the new pixels would turn into stripes.
  const source = scale < 0.45 ? blurred(picture, Math.floor(0.5 / scale)) : picture
  return viewOf(source, { centre: { x: width / 2, y: height / 2 }, width, height, angle: 0 }, scale).picture
}

/** The whole picture turned, with none of it cut off. */
export function turned(picture: Grey, angle: number): View {
  const { width, height } = picture
  const cos = Math.abs(Math.cos(angle))
  const sin = Math.abs(Math.sin(angle))
  const centre = { x: width / 2, y: height / 2 }
  return viewOf(picture, { centre, width: width * cos + height * sin, height: width * sin + height * cos, angle }, 1)
}

export function halved({ data, width, height }: Grey): Grey {
  const half = blank(width >> 1, height >> 1)
  for (let y = 0, to = 0; y < half.height; y++) {
    for (let x = 0, at = 2 * y * width; x < half.width; x++, at += 2) {
      const upper = (data[at] as number) + (data[at + 1] as number)
      half.data[to++] = (upper + (data[at + width] as number) + (data[at + width + 1] as number) + 2) >> 2
    }
  }
  return half
}
