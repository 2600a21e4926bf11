/** One byte of brightness for each pixel, row by row. */
export interface Grey {
  data: Uint8Array
  width: number
  height: number
}

export function blank(width: number, height: number): Grey {
  return { data: new Uint8Array(width * height), width, height }
}

/** Red and blue weigh a quarter each, so RGBA and BGRA are alike, and a pixel is summed in one word. */
export function greyOfPixels(pixels: Uint8Array | Uint8ClampedArray, width: number, height: number): Grey {
  const data = new Uint8Array(width * height)
  const words = new Int32Array(pixels.buffer, pixels.byteOffset, data.length)
  for (let at = 0; at < data.length; at++) {
    const word = words[at] as number
    data[at] = ((word & 0xff) + ((word >> 7) & 0x1fe) + ((word >> 16) & 0xff) + 2) >> 2
  }
  return { data, width, height }
}

const QUIET_MODULES = 4
const MODULE_PIXELS = 3

/** A flawless picture of a square symbol with `size` modules a side. */
export function drawnSymbol(size: number, isDark: (column: number, row: number) => boolean): Grey {
  const side = (size + 2 * QUIET_MODULES) * MODULE_PIXELS
  const picture = blank(side, side)
  picture.data.fill(255)
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      if (!isDark(column, row)) continue
      const corner = ((row + QUIET_MODULES) * side + column + QUIET_MODULES) * MODULE_PIXELS
      for (let y = 0; y < MODULE_PIXELS; y++) for (let x = 0; x < MODULE_PIXELS; x++) picture.data[corner + y * side + x] = 0
    }
  }
  return picture
}
