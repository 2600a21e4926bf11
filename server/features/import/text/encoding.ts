import { isUtf8 } from 'node:buffer'
import iconv from 'iconv-lite'
import { ENCODINGS, type Encoding } from '#shared/api/import'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { oddness } from './plausibility'

const BYTE_ORDER_MARKS: [string, Encoding][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
]
const CODE_PAGES = ENCODINGS.filter(encoding => !isUnicode(encoding))
const SAMPLE_BYTES = 8192
const PIECE_BYTES = 32 * 1024

export function isUnicode(encoding: Encoding): boolean {
  return encoding.startsWith('utf-')
}

export async function detectEncoding(bytes: Buffer): Promise<Encoding> {
  const start = bytes.toString('hex', 0, 4)
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? unmarkedUtf16(bytes.subarray(0, 512))
  if (marked) return marked
  if (isUtf8(bytes)) return 'utf-8'

  const sample = await nonAsciiCells(bytes)
  // UTF-8 with a few stray bytes: any code page would garble the rest, so it is refused at the stray ones.
  const cells = sample.map(cell => isUtf8(cell))
  if (cells.filter(Boolean).length * 3 >= cells.length) return 'utf-8'

  const joined = Buffer.concat(sample.flatMap(cell => [cell, Buffer.from('\n')]))
  let best: { encoding: Encoding; score: number } = { encoding: 'windows-1252', score: Infinity }
  for (const encoding of CODE_PAGES) {
    const score = oddness(iconv.decode(joined, encoding), encoding)
    if (score < best.score) best = { encoding, score }
    await yieldToScans()
  }
  return best.encoding
}

/** Headings and separators are ASCII, whose every other byte is zero in UTF-16. */
function unmarkedUtf16(start: Buffer): Encoding | undefined {
  const zeros = (side: number) => start.filter((byte, at) => byte === 0 && at % 2 === side).length
  if (zeros(1) > start.length / 8 && zeros(0) < zeros(1) / 4) return 'utf-16le'
  if (zeros(0) > start.length / 8 && zeros(1) < zeros(0) / 4) return 'utf-16be'
  return undefined
}

/** The first different cells with a byte beyond ASCII. No code page uses a byte below 0x30 inside a character. */
async function nonAsciiCells(bytes: Buffer): Promise<Buffer[]> {
  const cells = new Set<string>()
  let size = 0
  for (let start = 0; start < bytes.length && size < SAMPLE_BYTES; start += PIECE_BYTES) {
    const piece = bytes.toString('latin1', start, start + PIECE_BYTES)
    if (/[\x80-\xff]/.test(piece)) {
      // A piece may begin or end in the middle of a character.
      const whole = piece.split(/[\t\r\n,;"]/).slice(start > 0 ? 1 : 0, start + PIECE_BYTES < bytes.length ? -1 : undefined)
      for (const cell of whole) {
        if (size >= SAMPLE_BYTES || cells.has(cell) || !/[\x80-\xff]/.test(cell)) continue
        cells.add(cell)
        size += cell.length
      }
    }
    await yieldToScans()
  }
  return [...cells].map(cell => Buffer.from(cell, 'latin1'))
}

/** The text in pieces, without a byte-order mark. Bytes that the encoding lacks become U+FFFD. */
export function* decodePieces(bytes: Buffer, encoding: Encoding): Generator<string> {
  const decoder = iconv.getDecoder(encoding)
  let half = ''
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const piece = half + decoder.write(bytes.subarray(start, start + PIECE_BYTES))
    // The decoder of big-endian UTF-16 may stop between the halves of a surrogate pair.
    half = /[\ud800-\udbff]/.test(piece.slice(-1)) ? piece.slice(-1) : ''
    yield piece.slice(0, piece.length - half.length)
  }
  yield half + (decoder.end() ?? '')
}
