const MARK = 'BSCAN'
const RESERVED = 'RS'

/**
 * What a code in babel-scanner's encoding holds: UTF-8 bytes as decimals between hyphens, after a mark.
 * Its "reserved" mark cannot be told from a code that starts with RS, so such a code has two readings, babel-scanner's first.
 */
export function babelReadings(sent: string): string[] {
  if (!/^66(-\d{1,3})+$/.test(sent)) return []
  const bytes = sent.split('-').map(Number)
  const decoded = new TextDecoder().decode(Uint8Array.from(bytes))
  if (bytes.some(byte => byte > 255) || decoded.includes('\ufffd') || !decoded.startsWith(MARK)) return []
  const text = decoded.slice(MARK.length)
  return (text.startsWith(RESERVED) ? [text.slice(RESERVED.length), text] : [text]).filter(Boolean)
}
