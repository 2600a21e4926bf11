import { FORMAT_NAMES } from '../codes/formats'

export const SYMBOLOGY_NAMES = {
  ...FORMAT_NAMES,
  code_11: 'Code 11',
  code_25: 'Industrial 2 of 5',
  msi: 'MSI',
  dot_code: 'DotCode',
  maxi_code: 'MaxiCode',
  other: 'Another kind',
} as const

export type Symbology = keyof typeof SYMBOLOGY_NAMES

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
