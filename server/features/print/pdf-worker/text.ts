import type { Family, Weight } from './font-files'
import { lettersOf, runsOf, tidy, type Run } from './fonts'
import type { Box, Shape } from './page'

export interface TextStyle {
  families: Family[]
  weight: Weight
  colour: string
  /** The size of a text that has room. Others shrink. */
  size: number
  isCentred?: boolean
  /** Where the lines sit in a box that they do not fill: 0 at the top, 1 at the bottom. */
  verticalAlign?: number
}

/** A run of text after which a line may break. Widths are in ems, and `space` counts only within a line. */
interface Piece {
  runs: Run[]
  width: number
  space: number
}

const LINE_HEIGHT = 1.2
const BASELINE = 0.96
const SPACE = 0.26
const SHRINK = 0.96
/** 4 points. A text that does not fit even then is cut short with an ellipsis. */
const SMALLEST = 1.4

const atHyphens = (word: string) => word.split(/(?<=.-)/u)
const BEFORE_IDEOGRAPH = /(?=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}])/u

/** A text is shrunk before it is broken at a worse place. `from` and `to` are shares of the full size. */
const ATTEMPTS = [
  { from: 1, to: 0.6, split: atHyphens },
  { from: 0.8, to: 0.35, split: (word: string) => atHyphens(word).flatMap(part => part.split(BEFORE_IDEOGRAPH)) },
  { from: 0.6, to: 0, split: lettersOf },
]

function piecesOf(text: string, split: (word: string) => string[], { families, weight }: TextStyle): Piece[] {
  return text.split(' ').flatMap(word =>
    split(word).map((part, at, parts) => {
      const runs = runsOf(part, families, weight)
      return { runs, width: runs.reduce((sum, run) => sum + run.width, 0), space: at === parts.length - 1 ? SPACE : 0 }
    }),
  )
}

const widthOf = (line: Piece[]) => line.reduce((sum, { width, space }) => sum + width + space, 0) - (line.at(-1)?.space ?? 0)

function wrap(pieces: Piece[], ems: number): Piece[][] {
  const lines: Piece[][] = []
  let used = Infinity
  for (const piece of pieces) {
    if (used + piece.width > ems) {
      lines.push([])
      used = 0
    }
    lines.at(-1)?.push(piece)
    used += piece.width + piece.space
  }
  return lines
}

/** The same number of lines, as even as they can be. */
function balance(pieces: Piece[], ems: number): Piece[][] {
  const count = wrap(pieces, ems).length
  let narrow = ems
  while (count > 1 && count < pieces.length && wrap(pieces, narrow * SHRINK).length === count) narrow *= SHRINK
  return wrap(pieces, narrow)
}

function fit(text: string, { width, height }: Box, style: TextStyle): { lines: Piece[][]; size: number; isCut?: true } {
  const linesAt = (size: number) => Math.floor(height / (size * LINE_HEIGHT))
  let pieces: Piece[] = []
  for (const { from, to, split } of ATTEMPTS) {
    pieces = piecesOf(text, split, style)
    for (let size = style.size * from; size >= Math.max(style.size * to, SMALLEST); size *= SHRINK) {
      const ems = width / size
      if (pieces.every(piece => piece.width <= ems) && wrap(pieces, ems).length <= linesAt(size))
        return { lines: balance(pieces, ems), size }
    }
  }
  const lines = wrap(pieces, width / SMALLEST - 1).slice(0, Math.max(1, linesAt(SMALLEST)))
  lines.at(-1)?.push(...piecesOf('…', lettersOf, style))
  return { lines, size: SMALLEST, isCut: true }
}

/** Sets a text as large as its box allows, and says how wide it came out. */
export function setText(given: string, box: Box, style: TextStyle): { shapes: Shape[]; width: number; isCut?: true } {
  const text = tidy(given)
  if (!text) return { shapes: [], width: 0 }
  const { lines, size, isCut } = fit(text, box, style)
  const top = box.y + (box.height - lines.length * size * LINE_HEIGHT) * (style.verticalAlign ?? 0.5)
  const shapes: Shape[] = []
  for (const [row, line] of lines.entries()) {
    const y = top + (row * LINE_HEIGHT + BASELINE) * size
    let x = box.x + (style.isCentred ? (box.width - widthOf(line) * size) / 2 : 0)
    for (const { runs, space } of line) {
      for (const run of runs) {
        shapes.push({ kind: 'text', colour: style.colour, x, y, size, run })
        x += run.width * size
      }
      x += space * size
    }
  }
  return { shapes, width: Math.max(...lines.map(widthOf)) * size, isCut }
}
