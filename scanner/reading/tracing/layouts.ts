import type { Point } from '../../read'
import { blurred } from '../filters'
import { blank, type Grey } from '../grey'
import { levelAt } from '../resampling'
import type { Lattice } from './lattice'
import { fixedModules, SIZES } from './template'

/** One way in which a QR code may lie on a lattice. */
export interface Layout {
  size: number
  /** The centre of a module, in pixels. */
  pointAt(column: number, row: number): Point
}

const QUADRANTS = [
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
] as const

/** The sizes and turns whose finders, timing and alignment patterns best match the picture, best first. */
export function likelyLayouts(picture: Grey, lattice: Lattice): Layout[] {
  const clear = lattice.clearModules()
  const scored: { layout: Layout; match: number }[] = []
  for (const [signX, signY] of QUADRANTS) {
    const depths = clear.filter(({ x, y }) => x * signX > 3 && y * signY > 3).map(({ x, y }) => Math.max(x * signX, y * signY))
    const sizes = SIZES.filter(size => {
      const within = depths.filter(depth => depth <= size - 4)
      return within.length > 0.4 * ((size - 7) / 3) ** 2 && within.some(depth => depth > size - 16)
    })
    const extent = sizes.at(-1)
    if (!extent) continue
    const pointAt = (x: number, y: number) => lattice.pointAt((x - 3) * signX, (y - 3) * signY)
    const modules = modulesOf(picture, { size: extent, pointAt })
    const means = blurred(modules, 4).data
    for (const size of sizes) {
      for (const place of placings(size, signX * signY < 0)) {
        const fixed = fixedModules(size)
        let agreeing = 0
        for (const { column, row, isDark } of fixed) {
          const [x, y] = place(column, row)
          if ((modules.data[y * extent + x] as number) < (means[y * extent + x] as number) === isDark) agreeing++
        }
        const layout: Layout = { size, pointAt: (column, row) => pointAt(...place(column, row)) }
        if (agreeing > 0.68 * fixed.length) scored.push({ layout, match: agreeing / fixed.length })
      }
    }
  }
  return scored
    .sort((a, b) => b.match - a.match)
    .slice(0, 3)
    .map(({ layout }) => layout)
}

type Placing = (column: number, row: number) => [number, number]

/** The finder that the lattice grew from may be any of the three. */
function placings(size: number, isMirrored: boolean): Placing[] {
  const last = size - 1
  const turns: Placing[] = [
    (column, row) => [column, row],
    (column, row) => [row, last - column],
    (column, row) => [last - row, column],
  ]
  return isMirrored ? turns.map(turn => (column, row) => turn(row, column)) : turns
}

/** The symbol made flat, a pixel for each module. */
export function modulesOf(picture: Grey, { size, pointAt }: Layout): Grey {
  const modules = blank(size, size)
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const { x, y } = pointAt(column, row)
      modules.data[row * size + column] = levelAt(picture, x, y)
    }
  }
  return modules
}
