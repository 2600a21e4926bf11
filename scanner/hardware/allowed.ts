import { SYMBOLOGIES, type Symbology } from '#shared/codes/formats'
import type { NormalRead } from '#shared/reads/normalise'
import type { Settings } from './settings'

const ASCII = /^\p{ASCII}+$/u
const DIGITS = /^\d+$/

/** What each row of bars can hold. The other symbologies hold any text. */
const SHAPES: Partial<Record<Symbology, RegExp>> = {
  ean: /^(\d{8}|\d{13})$/,
  upc: /^(\d{6}|[01]\d{7}|0?\d{12})$/,
  itf: /^(\d\d)+$/,
  code_25: DIGITS,
  msi: DIGITS,
  code_11: /^[\d-]+$/,
  codabar: /^[A-D]?[\d$:/.+-]+[A-D]?$/,
  code_39: /^[\dA-Z $%*+./-]+$/,
  code_93: ASCII,
  code_128: ASCII,
  databar: /^\(?\d\d\p{ASCII}+$/u,
}

/** The symbologies that a code may have come from: the one that its scanner named, or else all that can hold its text. */
export function symbologiesOf({ text, symbology }: NormalRead): Symbology[] {
  const fits = (one: Symbology) => SHAPES[one]?.test(text) ?? true
  // AIM has one letter for EAN and UPC.
  if (symbology) return symbology === 'ean' && fits('upc') ? ['ean', 'upc'] : [symbology]
  return SYMBOLOGIES.filter(fits)
}

/** A pattern must match the whole code. One that is no regular expression gives nothing. */
export function compilePattern(pattern: string): RegExp | undefined {
  try {
    return new RegExp(`^(?:${new RegExp(pattern).source})$`)
  } catch {
    return undefined
  }
}

export function isAllowed(read: NormalRead, { symbologies, pattern }: Settings): boolean {
  const own = pattern ? compilePattern(pattern) : undefined
  if (!own && symbologies.length === 0) return true
  return own?.test(read.text) || symbologiesOf(read).some(one => symbologies.includes(one))
}
