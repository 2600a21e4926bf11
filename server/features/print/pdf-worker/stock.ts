import type { BadgeLayout, SignPaper } from '#shared/api/print'
import { COLOURS, type Box, type Shape, type Size } from './page'

const INCH = 25.4
const mm = (width: number, height: number): Size => ({ width, height })
const inches = (width: number, height: number) => mm(width * INCH, height * INCH)

export const PAPERS: Record<SignPaper, Size> = { a4: mm(210, 297), letter: inches(8.5, 11), a5: mm(148, 210), a3: mm(297, 420) }

/** What badges are printed on. They form a grid in the middle of the page. */
export interface Stock {
  page: Size
  badge: Size
  columns: number
  rows: number
  gap?: Size
  needsCutting?: boolean
  /** A thermal printer has only black, and makes a blur of dots from any other colour. */
  isThermal?: boolean
}

const single = (size: Size): Stock => ({ page: size, badge: size, columns: 1, rows: 1 })

export const STOCK: Record<BadgeLayout, Stock> = {
  a4: { page: PAPERS.a4, badge: mm(90, 54), columns: 2, rows: 5, needsCutting: true },
  'a4-large': { page: PAPERS.a4, badge: mm(105, 148.5), columns: 2, rows: 2, needsCutting: true },
  'a4-labels': { page: PAPERS.a4, badge: mm(99.1, 67.7), columns: 2, rows: 4, gap: mm(2.5, 0) },
  letter: { page: PAPERS.letter, badge: inches(4, 3), columns: 2, rows: 3, needsCutting: true },
  'letter-labels': { page: PAPERS.letter, badge: inches(27 / 8, 7 / 3), columns: 2, rows: 4, gap: inches(3 / 8, 1 / 6) },
  a6: single(mm(105, 148)),
  label: { ...single(mm(100, 62)), isThermal: true },
  'label-54': { ...single(mm(101, 54)), isThermal: true },
  'label-4x3': { ...single(inches(4, 3)), isThermal: true },
}

/** In reading order. */
export function placesOn({ page, badge, columns, rows, gap = mm(0, 0) }: Stock): Box[] {
  const [across, down] = [badge.width + gap.width, badge.height + gap.height]
  const left = (page.width - columns * across + gap.width) / 2
  const top = (page.height - rows * down + gap.height) / 2
  return Array.from({ length: columns * rows }, (_, at) => ({
    ...badge,
    x: left + (at % columns) * across,
    y: top + Math.floor(at / columns) * down,
  }))
}

const MARK = { length: 8, clearance: 1, thickness: 0.15 }

/** Cut marks go in the margin. Where that is too narrow to print in, they lie on the cut itself, so cutting removes them. */
export function cutMarks(stock: Stock): Shape[] {
  if (!stock.needsCutting) return []
  const places = placesOn(stock)
  const marks = (cuts: number[], extent: number, ends: number[], otherExtent: number) => {
    const margin = Math.min(...ends)
    const start = margin > MARK.clearance + MARK.length ? margin - MARK.clearance - MARK.length : MARK.length / 2
    return [...new Set(cuts.map(cut => Math.round(cut * 100) / 100))]
      .filter(cut => cut > 0 && cut < extent)
      .flatMap(cut => [start, otherExtent - start - MARK.length].map(from => ({ at: cut - MARK.thickness / 2, from })))
  }
  const xs = places.flatMap(({ x, width }) => [x, x + width])
  const ys = places.flatMap(({ y, height }) => [y, y + height])
  const { width, height } = stock.page
  return [
    ...marks(xs, width, ys, height).map(({ at, from }) => ({ x: at, y: from, ...mm(MARK.thickness, MARK.length) })),
    ...marks(ys, height, xs, width).map(({ at, from }) => ({ x: from, y: at, ...mm(MARK.length, MARK.thickness) })),
  ].map(box => ({ kind: 'box', colour: COLOURS.black, ...box }))
}
