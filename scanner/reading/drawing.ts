import { blank } from './filters'
import type { Grey } from './grey'

const QUIET = 4
const PIXELS = 3

/** A flawless picture of a square symbol with `size` modules a side. */
export function drawnSymbol(size: number, isDark: (column: number, row: number) => boolean): Grey {
  const side = (size + 2 * QUIET) * PIXELS
  const picture = blank(side, side)
  picture.data.fill(255)
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      if (!isDark(column, row)) continue
      const corner = ((row + QUIET) * side + column + QUIET) * PIXELS
      for (let y = 0; y < PIXELS; y++) for (let x = 0; x < PIXELS; x++) picture.data[corner + y * side + x] = 0
    }
  }
  return picture
}
