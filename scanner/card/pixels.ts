import type { Size } from '../view'

/** Red, green, blue and alpha for each pixel, row by row, as a canvas gives them. */
export interface Pixels extends Size {
  data: Uint8ClampedArray<ArrayBuffer>
}

/** Each pixel is the mean of a square of `factor` a side, which also quiets a sensor's noise. */
export function shrunk({ data, width: wide, height: tall }: Pixels, factor: number): Pixels {
  const [width, height] = [Math.floor(wide / factor), Math.floor(tall / factor)]
  const small = new Uint8ClampedArray(width * height * 4)
  const area = factor * factor
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      let red = 0
      let green = 0
      let blue = 0
      for (let row = 0; row < factor; row++) {
        const start = ((y * factor + row) * wide + x * factor) * 4
        for (let at = start; at < start + factor * 4; at += 4) {
          red += data[at] as number
          green += data[at + 1] as number
          blue += data[at + 2] as number
        }
      }
      small[to] = red / area
      small[to + 1] = green / area
      small[to + 2] = blue / area
    }
  }
  return { data: small, width, height }
}

/** One channel's level between pixels. Beyond the picture, its border goes on. */
export function channelAt({ data, width, height }: Pixels, x: number, y: number, channel: number): number {
  const across = Math.max(0, Math.min(width - 1.001, x - 0.5))
  const down = Math.max(0, Math.min(height - 1.001, y - 0.5))
  const right = across - (across | 0)
  const below = down - (down | 0)
  const top = ((down | 0) * width + (across | 0)) * 4 + channel
  const bottom = top + width * 4
  return (
    ((data[top] as number) * (1 - right) + (data[top + 4] as number) * right) * (1 - below) +
    ((data[bottom] as number) * (1 - right) + (data[bottom + 4] as number) * right) * below
  )
}
