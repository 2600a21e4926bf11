import type { ReadInputBarcodeFormat, ZXingReadResult } from 'zxing-wasm/reader'
import type { Format } from '#shared/codes/formats'
import type { Sighting } from '../read'

/** What zxing calls each format. Micro QR and Aztec runes are left out: they are small enough to be seen in noise. */
const ZXING_NAMES: Record<Format, ReadInputBarcodeFormat[]> = {
  qr_code: ['QRCodeModel1', 'QRCodeModel2'],
  aztec: ['AztecCode'],
  data_matrix: ['DataMatrix'],
  pdf417: ['PDF417'],
  code_128: ['Code128'],
  code_39: ['Code39'],
  code_93: ['Code93'],
  ean: ['EAN13', 'EAN8'],
  upc: ['UPCA', 'UPCE'],
  itf: ['ITF'],
  codabar: ['Codabar'],
  databar: ['DataBar'],
}

export function zxingNames(formats: readonly Format[]): string {
  return formats.flatMap(format => ZXING_NAMES[format]).join()
}

/** The format of a result among those asked for, and its text as a hand scanner would type it. */
export function contentOf(result: ZXingReadResult, formats: readonly Format[]): Pick<Sighting, 'format' | 'text'> | undefined {
  const { text, format: variant, symbology, extra } = result
  // zxing pads both kinds of UPC to the 13 digits of an EAN.
  if (symbology === 'EANUPC' && formats.includes('upc')) {
    if (variant === 'UPCE') return { format: 'upc', text: (JSON.parse(extra) as { UPCE: string }).UPCE }
    if (/^0\d{12}$/.test(text)) return { format: 'upc', text: text.slice(1) }
  }
  const format = formats.find(format => ZXING_NAMES[format].some(name => name.startsWith(variant) || name === symbology))
  return format && { format, text }
}

/** A row of bars, with a check digit at best and no error correction. */
export function isLinear(format: Format): boolean {
  return !['qr_code', 'aztec', 'data_matrix', 'pdf417'].includes(format)
}
