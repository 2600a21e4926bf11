export const FORMAT_NAMES = {
  qr_code: 'QR code',
  aztec: 'Aztec',
  data_matrix: 'Data Matrix',
  pdf417: 'PDF417',
  code_128: 'Code 128',
  code_39: 'Code 39',
  code_93: 'Code 93',
  ean: 'EAN',
  upc: 'UPC',
  itf: 'ITF',
  codabar: 'Codabar',
  databar: 'DataBar',
} as const

export type Format = keyof typeof FORMAT_NAMES
export const FORMATS = Object.keys(FORMAT_NAMES) as Format[]
export const DEFAULT_FORMATS: Format[] = ['qr_code']
