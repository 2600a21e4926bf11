import { encode } from 'uqr'
import { COLOURS, type Shape } from './page'

const QUIET_MODULES = 4
const OPTIONS = { ecc: 'M', boostEcc: true, border: QUIET_MODULES } as const

/** A QR code in a square that includes its quiet zone. */
export function drawCode(text: string, x: number, y: number, side: number): Shape {
  const { data, size } = encode(text, OPTIONS)
  const bars: [number, number, number][] = []
  for (const [row, modules] of data.entries()) {
    for (let start = modules.indexOf(true); start >= 0;) {
      const end = modules.indexOf(false, start)
      bars.push([start, row, end - start])
      start = modules.indexOf(true, end)
    }
  }
  return { kind: 'code', colour: COLOURS.black, x, y, step: side / size, bars }
}

const modulesByLength = new Map<number, number>()

/** The most modules across that a text of this length can need, with the quiet zone. */
export function modulesFor(text: string): number {
  const bytes = Buffer.byteLength(text)
  const modules = modulesByLength.get(bytes) ?? encode('x'.repeat(bytes), { ...OPTIONS, maskPattern: 0 }).size
  modulesByLength.set(bytes, modules)
  return modules
}
