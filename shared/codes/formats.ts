/** What the camera can read. */
export const FORMATS = [
  'qr_code',
  'aztec',
  'data_matrix',
  'pdf417',
  'code_128',
  'code_39',
  'code_93',
  'ean',
  'upc',
  'itf',
  'codabar',
  'databar',
] as const
export type Format = (typeof FORMATS)[number]
export const DEFAULT_FORMATS: Format[] = ['qr_code']

/** What a hand scanner can read. */
export const SYMBOLOGIES = [...FORMATS, 'code_11', 'code_25', 'msi', 'dot_code', 'maxi_code', 'other'] as const
export type Symbology = (typeof SYMBOLOGIES)[number]

/** By an identifier's letter: the symbology, and the modifiers that mark GS1 data and ECI escapes. */
const LETTERS: Record<string, [Symbology, gs1?: string, eci?: string]> = {
  A: ['code_39'],
  C: ['code_128', '1'],
  E: ['ean'],
  F: ['codabar'],
  G: ['code_93'],
  H: ['code_11'],
  I: ['itf'],
  J: ['dot_code', '14', '345'],
  L: ['pdf417', '', '1'],
  M: ['msi'],
  Q: ['qr_code', '34', '246'],
  R: ['code_25'],
  S: ['code_25'],
  U: ['maxi_code', '', '23'],
  d: ['data_matrix', '25', '456'],
  e: ['databar', '012'],
  z: ['aztec', '147A', '3459AB'],
}

/** Takes off the AIM identifier (ISO/IEC 15424) that a scanner may put before a code, such as `]Q1`. */
export function readAimIdentifier(sent: string): { text: string; symbology?: Symbology; gs1?: boolean } {
  const [, letter, modifier, data] = /^\]([A-Za-z])([0-9A-Za-z])(.+)$/s.exec(sent) ?? []
  if (!letter || !modifier || !data) return { text: sent }
  // Letters as modifiers belong to Aztec and to the makers' own identifiers. Any other such text is a code in itself.
  if (/\D/.test(modifier) && !'zXZ'.includes(letter)) return { text: sent }
  const [symbology, gs1 = '', eci = ''] = LETTERS[letter] ?? ['other']
  const text = eci.includes(modifier) ? data.replace(/\\(\d{6}|\\)/g, (_, escaped) => (escaped === '\\' ? '\\' : '')) : data
  return { text, symbology, ...(gs1.includes(modifier) && { gs1: true }) }
}
