import { GS1 } from '@point-of-sale/barcode-parser'

export interface Gs1Field {
  /** With its application identifier, such as "GTIN (01)". Undefined for an unknown identifier. */
  name?: string
  value: string
}

/** A trade item's or a shipment's number, in the path of a GS1 Digital Link. Only a plain host: others stall the library. */
const DIGITAL_LINK = /^https?:\/\/[^/?#@]+\/(00|01)\/\d{8,18}([/?#]|$)/i

/** The fields of GS1 data: as a symbol holds them, as they are printed in brackets, or as a Digital Link. */
export function gs1Fields(text: string): Gs1Field[] {
  const isLink = /^https?:/i.test(text)
  if (isLink && !DIGITAL_LINK.test(text)) return []
  const value = text.startsWith('(') ? text.replace(/\((\d{2,4})\)/g, '\x1d$1') : text
  return elementsOf(value, !isLink).map(({ ai = '', label, value }) => ({
    name: label ? `${label} (${ai})` : undefined,
    value: readable(ai, value),
  }))
}

function elementsOf(value: string, fnc1: boolean) {
  try {
    return GS1.parse({ value, fnc1 })?.elements ?? []
  } catch {
    // A link with a broken escape in it.
    return []
  }
}

function readable(ai: string, value: string): string {
  if (!/^\d{6}$/.test(value)) return value
  // Day 00 stands for the whole month.
  if (/^1[1-7]$/.test(ai)) return value.replace(/(..)(..)(..)/, '20$1-$2-$3').replace(/-00$/, '')
  // A measure's identifier ends in its number of decimals.
  if (/^3[1-6]\d\d$/.test(ai)) return String(Number(value) / 10 ** Number(ai[3]))
  return value
}
