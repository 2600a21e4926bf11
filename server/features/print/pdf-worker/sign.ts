import type { SignPaper } from '#shared/api/print'
import { familiesFor } from './fonts'
import { COLOURS, type Box, type Page, type PrintedEvent, type Shape } from './page'
import { drawCode } from './qr'
import { PAPERS } from './stock'
import { setText, type TextStyle } from './text'

interface LabelledCode {
  text: string
  label: string
}

/** A page for a wall or a table: a title, QR codes side by side, and a few lines under them. */
export interface Sign {
  /** Of what the sign is about, for the report of problems. */
  id: string
  title: string
  subtitle?: string
  codes: [LabelledCode] | [LabelledCode, LabelledCode]
  lines: string[]
  /** Makes it a page to hand over and not to put up: its code is smaller, and this stands in a dark band. */
  warning?: string
}

export function drawSign(event: PrintedEvent, { title, subtitle, codes, lines, warning }: Sign, paper: SignPaper): Page {
  const { width, height } = PAPERS[paper]
  // Lengths are those on A4, and scale with the paper's height.
  const unit = height / PAPERS.a4.height
  const margin = 16 * unit
  const row = (y: number, tall: number): Box => ({ x: margin, y: y * unit, width: width - 2 * margin, height: tall * unit })
  const set = (text: string, box: Box, size: number, weight: TextStyle['weight'], colour: string) =>
    setText(text, box, { size: size * unit, weight, colour, isCentred: true, families: familiesFor(text, event.timezone) }).shapes

  const column = (width - 2 * margin) / codes.length
  const side = Math.min(column - 12 * unit, (warning ? 76 : 116) * unit)
  const [frame, tab] = [1.5 * unit, 17 * unit]
  const top = (warning ? 154 : 172) * unit - (side + tab) / 2
  const framed = codes.flatMap(({ text, label }, at): Shape[] => {
    const x = margin + at * column + (column - side) / 2
    const outer = { x: x - frame, y: top - frame, width: side + 2 * frame, height: side + frame + tab }
    return [
      { kind: 'box', colour: COLOURS.accent, ...outer, radius: 3 * frame },
      { kind: 'box', colour: COLOURS.white, x, y: top, width: side, height: side, radius: 2 * frame },
      drawCode(text, x + frame, top + frame, side - 2 * frame),
      ...set(
        label,
        { x: x + 2 * frame, y: top + side + unit, width: side - 4 * frame, height: tab - 2 * unit },
        8,
        700,
        COLOURS.white,
      ),
    ]
  })

  const linesTop = (top + side + tab) / unit + 10
  const lineHeight = Math.min(10, ((warning ? 260 : 284) - linesTop) / lines.length)
  const shapes: Shape[] = [
    ...set(event.name, row(17, 16), 8, 700, COLOURS.accent),
    { kind: 'box', colour: COLOURS.accent, ...row(36, 0.9), x: width / 2 - 12 * unit, width: 24 * unit },
    ...set(title, row(42, top / unit - (subtitle ? 64 : 50)), 24, 700, COLOURS.black),
    ...set(subtitle ?? '', row(top / unit - 21, 13), 9, 400, COLOURS.black),
    ...framed,
    ...lines.flatMap((line, at) => set(line, row(linesTop + at * lineHeight, lineHeight), 6, 400, COLOURS.grey)),
  ]
  if (warning) {
    const inner = { ...row(267, 12), x: margin + 4 * unit, width: width - 2 * margin - 8 * unit }
    shapes.push(
      { kind: 'box', colour: COLOURS.black, ...row(265, 16), radius: 2 * frame },
      ...set(warning, inner, 5.5, 700, COLOURS.white),
    )
  }
  return { width, height, shapes }
}
