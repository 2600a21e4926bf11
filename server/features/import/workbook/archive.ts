import { crc32 } from 'node:zlib'
import { Parser } from 'saxen'
import yauzl from 'yauzl'
import { LIMITS } from '#shared/limits'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { Refusal, tooLarge } from '#server/platform/refusal'
import { badFile } from '../table'

const MOST_PARTS = 5000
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

export const damaged = () => badFile('The workbook is damaged or was cut short. Download or save it again.')

export async function openArchive(bytes: Buffer): Promise<Archive> {
  const entries = new Map<string, yauzl.Entry>()
  let zip: yauzl.ZipFile
  try {
    zip = await yauzl.fromBufferPromise(bytes)
    if (zip.entryCount > MOST_PARTS) throw tooLarge(`The workbook has more than ${MOST_PARTS} parts.`)
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry)
  } catch (error) {
    throw error instanceof Refusal ? error : damaged()
  }
  // yauzl stops a part that unpacks to more than it states, so the stated sizes can be trusted.
  if ([...entries.values()].reduce((sum, entry) => sum + entry.uncompressedSize, 0) > LIMITS.unpackedBytes)
    throw tooLarge(`The workbook unpacks to more than ${LIMITS.unpackedBytes / 2 ** 20} MB. Save the list alone, as CSV.`)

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
        if (sinceTag > 4 * LIMITS.importRowLength) throw tooLarge('The workbook has a cell of more than 1 MB.')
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
