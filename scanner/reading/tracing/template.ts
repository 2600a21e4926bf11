import { encode, QrCodeDataType } from 'uqr'

/** A module that is the same in every QR code of its size. */
export interface FixedModule {
  column: number
  row: number
  isDark: boolean
}

export const SIZES = Array.from({ length: 40 }, (_, index) => 21 + 4 * index)

const FIXED = [QrCodeDataType.Position, QrCodeDataType.Timing, QrCodeDataType.Alignment]
const templates = new Map<number, FixedModule[]>()

export function fixedModules(size: number): FixedModule[] {
  let template = templates.get(size)
  if (!template) {
    const { data, types } = encode('', { minVersion: SIZES.indexOf(size) + 1, maskPattern: 0, border: 0 })
    template = types.flatMap((line, row) =>
      line.flatMap((type, column) => (FIXED.includes(type) ? { column, row, isDark: data[row]?.[column] === true } : [])),
    )
    templates.set(size, template)
  }
  return template
}
