import type { ReadInputBarcodeFormat } from 'zxing-wasm/reader'
import type { Format } from '#shared/codes/formats'

/** What zxing calls each format. Micro QR and Aztec runes are left out: they are small enough to be seen in noise. */
export const ZXING_NAMES: Record<Format, ReadInputBarcodeFormat[]> = {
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

/** A row of bars, with a check digit at best and no error correction. */
export function isLinear(format: Format): boolean {
  return !['qr_code', 'aztec', 'data_matrix', 'pdf417'].includes(format)
}
