import { crc32 } from 'node:zlib'
import { Parser } from 'saxen'
import yauzl from 'yauzl'
import { LIMITS } from '#shared/limits'
import { refusal, Refusal } from '#server/platform/refusal'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

const MAX_PARTS = 5000
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

/** Names come without a namespace prefix, which differs between the programs that write workbooks. */
export interface XmlReader {
  open?: (name: string, attributes: () => Record<string, string>) => void
  close?: (name: string) => void
  text?: (text: string) => void
}

export interface Archive {
  names: string[]
  /** Feeds a part to `reader`, pausing after each piece. A part that is absent is empty. */
  stream: (name: string, reader: XmlReader) => AsyncGenerator<void>
  read: (name: string, reader: XmlReader) => Promise<void>
}

export const damaged = () => refusal('bad_file.damaged_workbook')

export async function openArchive(bytes: Buffer): Promise<Archive> {
  const entries = new Map<string, yauzl.Entry>()
  let zip: yauzl.ZipFile
  try {
    zip = await yauzl.fromBufferPromise(bytes)
    if (zip.entryCount > MAX_PARTS) throw refusal('too_large.workbook_parts', { max: String(MAX_PARTS) })
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry)
  } catch (error) {
    throw error instanceof Refusal ? error : damaged()
  }
  // yauzl stops a part that unpacks to more than it states, so the stated sizes can be trusted.
  if ([...entries.values()].reduce((sum, entry) => sum + entry.uncompressedSize, 0) > LIMITS.unpackedBytes)
    throw refusal('too_large.unpacked', { megabytes: LIMITS.unpackedBytes / 2 ** 20 })

  async function* stream(name: string, reader: XmlReader): AsyncGenerator<void> {
    const entry = entries.get(name.toLowerCase())
    if (!entry) return
    let sinceTag = 0
    const parser = xmlParser(reader, () => (sinceTag = 0))
    const decoder = new TextDecoder('utf-8', { fatal: true })
    let checksum = 0
    try {
      for await (const piece of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(piece, checksum)
        sinceTag += piece.length
        parser.write(decoder.decode(piece, { stream: true }))
        if (sinceTag > 4 * LIMITS.importRowLength) throw refusal('too_large.cell')
        yield
        await yieldToScans()
      }
      parser.end()
    } catch (error) {
      throw error instanceof Refusal ? error : damaged()
    }
    if (checksum !== entry.crc32) throw damaged()
  }
  return { names: [...entries.keys()], stream, read: async (name, reader) => void (await Array.fromAsync(stream(name, reader))) }
}

function xmlParser({ open, close, text }: XmlReader, onTag: () => void): Parser {
  const local = (name: string) => name.slice(name.indexOf(':') + 1)
  let depth = 0
  return new Parser()
    .on('openTag', (name, attributes) => {
      if (++depth > 100) throw damaged()
      onTag()
      open?.(local(name), () => attributes() || {})
    })
    .on('closeTag', name => {
      depth--
      close?.(local(name))
    })
    .on('text', value => text?.(unescapeXml(value)))
    .on('cdata', value => text?.(value))
    .on('error', () => {
      throw damaged()
    })
}

/** Only XML's own entities: those that a document declares are never expanded. */
export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text
  return text.replace(/&(?:#(x[\da-f]+|\d+)|(amp|lt|gt|quot|apos));/gi, (whole, number?: string, name = '') =>
    number ? String.fromCodePoint(Number(`0${number}`)) : (ENTITIES[name] ?? whole),
  )
}
