import type { Sighting } from '../../read'
import { blurred } from '../filters'
import { drawnSymbol, type Grey } from '../grey'
import { covers, type Reader } from '../reader'
import { fractionOf } from '../resampling'
import { GLOBAL_THRESHOLD, readWithZxing } from '../zxing'
import { findFinders } from './finders'
import { Lattice } from './lattice'
import { likelyLayouts, modulesOf, type Layout } from './layouts'
import { fixedModules } from './template'

/** The work spent on finders that lead nowhere, before the rest are given up. */
const MAX_WASTED_KNOTS = 5000

/** Ways to tell dark from light: the radius of a module's surroundings, and how much of its neighbours' blur to take out. */
const JUDGEMENTS = [
  [3, 0],
  [3, 0.5],
  [6, 0.25],
  [2, 0.25],
  [2, 0.9],
  [5, 0.9],
  [1, 0],
] as const

/**
 * Reads QR codes that are bent, steeply tilted or left with a single finder. It follows the modules itself and
 * draws them afresh for zxing, whose error correction has the last word.
 */
export const tracingReader: Reader = async (picture, formats) => {
  if (!formats.includes('qr_code')) return []
  const sightings: Sighting[] = []
  let wasted = 0
  for (const finder of findFinders(picture)) {
    if (sightings.some(sighting => covers(sighting, fractionOf(finder, picture)))) continue
    const lattice = new Lattice(picture, finder)
    const sighting = await readLayouts(picture, likelyLayouts(picture, lattice))
    if (sighting) sightings.push(sighting)
    else if ((wasted += lattice.knotCount) > MAX_WASTED_KNOTS) break
  }
  return sightings
}

async function readLayouts(picture: Grey, layouts: Layout[]): Promise<Sighting | undefined> {
  for (const layout of layouts) {
    const { size, pointAt } = layout
    const modules = modulesOf(picture, layout)
    for (const [radius, deblurring] of JUDGEMENTS) {
      const dark = darkModules(modules, radius, deblurring)
      for (const { column, row, isDark } of fixedModules(size)) dark[row * size + column] = isDark
      const symbol = drawnSymbol(size, (column, row) => dark[row * size + column] === true)
      const [sighting] = await readWithZxing(symbol, ['qr_code'], { ...GLOBAL_THRESHOLD, isPure: true, tryDownscale: false })
      if (!sighting) continue
      const end = size - 0.5
      const corners = [pointAt(-0.5, -0.5), pointAt(end, -0.5), pointAt(end, end), pointAt(-0.5, end)]
      return { ...sighting, corners: corners.map(corner => fractionOf(corner, picture)) }
    }
  }
  return undefined
}

function darkModules(modules: Grey, radius: number, deblurring: number): boolean[] {
  const means = blurred(modules, radius).data
  const { data, width } = modules
  return Array.from(data, (level, at) => {
    const mean = means[at] as number
    const column = at % width
    const left = column > 0 ? (data[at - 1] as number) : mean
    const right = column < width - 1 ? (data[at + 1] as number) : mean
    const neighbours = (left + right + (data[at - width] ?? mean) + (data[at + width] ?? mean)) / 4
    return level - mean < deblurring * (neighbours - mean)
  })
}
