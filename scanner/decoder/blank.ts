import type { Grey } from '../reading/grey'

// A cell's mean is steady under sensor noise, and the smallest readable code still spans several cells.
const CELL = 8
// Cells are compared across a gap, so that a blurred edge counts in full and a slow fall of light does not.
const REACH = 2
// In grey levels: a fifth of the contrast of a very dim code.
const FAINTEST_EDGE = 3

/** Whether the picture has no edge anywhere, like a table or a ceiling. No pass can find a code in such a one. */
export function isBlank({ data, width, height }: Grey): boolean {
  const [columns, rows] = [Math.floor(width / CELL), Math.floor(height / CELL)]
  const sums = new Int32Array(columns * rows)
  const differs = (sum: number, cell: number) => Math.abs(sum - (sums[cell] as number)) >= FAINTEST_EDGE * CELL ** 2
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      let sum = 0
      for (let y = row * CELL; y < (row + 1) * CELL; y++) {
        for (let at = y * width + column * CELL, end = at + CELL; at < end; at++) sum += data[at] as number
      }
      if ((column >= REACH && differs(sum, cell - REACH)) || (row >= REACH && differs(sum, cell - REACH * columns))) return false
      sums[cell] = sum
    }
  }
  return true
}
