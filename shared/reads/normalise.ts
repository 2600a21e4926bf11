import { readAimIdentifier, type Symbology } from '../codes/formats'

/** What scanners put around a code: Enter, Tab, STX and ETX, and padding. */
const FRAMING = '\r\n\t\x02\x03\0'
const BABEL_MARK = 'BSCAN'
const BABEL_RESERVED = 'RS'

export interface NormalRead {
  text: string
  /** Known only where the scanner sent an AIM identifier. */
  symbology?: Symbology
  gs1?: boolean
}

/** The code itself, from what any input sent. Line breaks and GS separators inside it are kept. */
export function normaliseRead(raw: string): NormalRead {
  return possibleReads(raw)[0]
}

/** `normaliseRead`'s answer, and then whatever else the same input may mean, for a caller that can look codes up. */
export function possibleReads(raw: string): [NormalRead, ...NormalRead[]] {
  const sent = unframed(raw)
  const read = readAimIdentifier(sent)
  const [text = read.text, ...others] = new Set([...babelReadings(read.text), read.text, sent])
  return [{ ...read, text }, ...others.map(other => ({ ...read, text: other }))]
}

function unframed(raw: string): string {
  let [start, end] = [0, raw.length]
  while (start < end && FRAMING.includes(raw.charAt(start))) start++
  while (start < end && FRAMING.includes(raw.charAt(end - 1))) end--
  return raw.slice(start, end)
}

/**
 * What a code in babel-scanner's encoding holds: UTF-8 bytes as decimals between hyphens, after a mark.
 * Its "reserved" mark cannot be told from a code that starts with RS, so such a code has two readings, babel-scanner's first.
 */
function babelReadings(sent: string): string[] {
  if (!/^66(-\d{1,3})+$/.test(sent)) return []
  const bytes = sent.split('-').map(Number)
  const decoded = new TextDecoder().decode(Uint8Array.from(bytes))
  if (bytes.some(byte => byte > 255) || decoded.includes('\ufffd') || !decoded.startsWith(BABEL_MARK)) return []
  const text = decoded.slice(BABEL_MARK.length)
  return (text.startsWith(BABEL_RESERVED) ? [text.slice(BABEL_RESERVED.length), text] : [text]).filter(Boolean)
}
