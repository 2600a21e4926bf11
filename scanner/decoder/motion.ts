import type { Grey } from '../reading/grey'

const CELLS = 24
const SAMPLES = 6
// In grey levels of a cell's mean. Sensor noise averages out well below it.
const CHANGE = 10

/** Notices when the camera sees something new, for a small fraction of what decoding costs. */
export class Motion {
  /** Replaced only on a change, so that slow drift adds up to one too. */
  #reference: Float32Array | undefined

  hasChanged(picture: Grey): boolean {
    const cells = cellMeans(picture)
    const reference = this.#reference
    if (reference && cells.every((mean, cell) => Math.abs(mean - (reference[cell] as number)) < CHANGE)) return false
    this.#reference = cells
    return true
  }
}

function cellMeans({ data, width, height }: Grey): Float32Array {
  const cells = new Float32Array(CELLS * CELLS)
  const steps = CELLS * SAMPLES
  for (let down = 0; down < steps; down++) {
    const row = Math.floor((down * height) / steps) * width
    const firstCell = Math.floor(down / SAMPLES) * CELLS
    for (let across = 0; across < steps; across++) {
      const cell = firstCell + Math.floor(across / SAMPLES)
      cells[cell] = (cells[cell] as number) + (data[row + Math.floor((across * width) / steps)] as number) / SAMPLES ** 2
    }
  }
  return cells
}
