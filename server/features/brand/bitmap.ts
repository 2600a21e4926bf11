import { contrast, type Rgb } from '#shared/color'

interface Size {
  width: number
  height: number
}

/** Red, green, blue and opacity, row by row. */
export interface Bitmap extends Size {
  data: Uint8Array
}

export const WHITE: Rgb = [255, 255, 255]
const DARK: Rgb = [39, 39, 42]
// Below this contrast, a pixel is lost on white.
const FAINT = 1.5

type Pixel = [red: number, green: number, blue: number, alpha: number]

function pixelAt({ data, width }: Bitmap, x: number, y: number): Pixel {
  const at = (y * width + x) * 4
  return [data[at] ?? 0, data[at + 1] ?? 0, data[at + 2] ?? 0, data[at + 3] ?? 0]
}

function draw({ width, height }: Size, pixel: (x: number, y: number) => Pixel): Bitmap {
  const data = new Uint8ClampedArray(width * height * 4)
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) data.set(pixel(x, y), (y * width + x) * 4)
  return { width, height, data: new Uint8Array(data.buffer) }
}

/** Turns and mirrors a photo as its EXIF orientation says. */
export function upright(bitmap: Bitmap, orientation = 1): Bitmap {
  if (orientation < 2 || orientation > 8) return bitmap
  const { width, height } = bitmap
  const [flipsX, flipsY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)]
  const read = (x: number, y: number) => pixelAt(bitmap, flipsX ? width - 1 - x : x, flipsY ? height - 1 - y : y)
  return orientation < 5 ? draw(bitmap, read) : draw({ width: height, height: width }, (x, y) => read(y, x))
}

/** Without its transparent margins. Nothing, if it is all transparent. */
export function visiblePart(bitmap: Bitmap): Bitmap | undefined {
  const { width, height, data } = bitmap
  let [left, top, right, bottom] = [width, height, -1, -1]
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      if (data[(y * width + x) * 4 + 3] === 0) continue
      left = Math.min(left, x)
      right = Math.max(right, x)
      top = Math.min(top, y)
      bottom = y
    }
  if (right < 0) return undefined
  const size = { width: right - left + 1, height: bottom - top + 1 }
  return size.width * size.height === width * height ? bitmap : draw(size, (x, y) => pixelAt(bitmap, left + x, top + y))
}

/** Shrinks it into `box`. Each new pixel is the mean of those that it covers. */
export function fitted(bitmap: Bitmap, box: Size): Bitmap {
  const scale = Math.max(bitmap.width / box.width, bitmap.height / box.height)
  if (scale <= 1) return bitmap
  const size = { width: Math.max(1, Math.round(bitmap.width / scale)), height: Math.max(1, Math.round(bitmap.height / scale)) }
  const [stepX, stepY] = [bitmap.width / size.width, bitmap.height / size.height]
  const overlap = (from: number, to: number, step: number) => Math.min(from + 1, (to + 1) * step) - Math.max(from, to * step)
  return draw(size, (x, y) => {
    let [red, green, blue, alpha] = [0, 0, 0, 0]
    for (let row = Math.floor(y * stepY); row < (y + 1) * stepY; row++)
      for (let column = Math.floor(x * stepX); column < (x + 1) * stepX; column++) {
        const pixel = pixelAt(bitmap, column, row)
        const weight = pixel[3] * overlap(column, x, stepX) * overlap(row, y, stepY)
        red += pixel[0] * weight
        green += pixel[1] * weight
        blue += pixel[2] * weight
        alpha += weight
      }
    return [red / alpha, green / alpha, blue / alpha, alpha / (stepX * stepY)]
  })
}

/** What a logo with transparent parts needs behind it, to be seen on a light and on a dark page. */
export function backgroundFor(bitmap: Bitmap): Rgb | undefined {
  let [solid, faint] = [0, 0]
  for (let y = 0; y < bitmap.height; y++)
    for (let x = 0; x < bitmap.width; x++) {
      const [red, green, blue, alpha] = pixelAt(bitmap, x, y)
      if (alpha < 128) continue
      solid++
      if (contrast([red, green, blue], WHITE) < FAINT) faint++
    }
  if (solid === bitmap.width * bitmap.height) return undefined
  return faint > solid / 2 ? DARK : WHITE
}

/** With a margin, so that the logo does not touch the background's edge. */
export function onBackground(bitmap: Bitmap, [red, green, blue]: Rgb): Bitmap {
  const margin = Math.ceil(Math.min(bitmap.width, bitmap.height) / 7)
  return draw({ width: bitmap.width + 2 * margin, height: bitmap.height + 2 * margin }, (x, y) => {
    const isInside = x >= margin && x < bitmap.width + margin && y >= margin && y < bitmap.height + margin
    const pixel: Pixel = isInside ? pixelAt(bitmap, x - margin, y - margin) : [0, 0, 0, 0]
    const over = (behind: number, front: number) => behind + ((front - behind) * pixel[3]) / 255
    return [over(red, pixel[0]), over(green, pixel[1]), over(blue, pixel[2]), 255]
  })
}
