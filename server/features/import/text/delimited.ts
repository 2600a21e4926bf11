import { isUtf8 } from 'node:buffer'
import { CsvError, Parser, type Options } from 'csv-parse'
import { parse } from 'csv-parse/sync'
import { SEPARATORS } from '#shared/api/import'
import { t } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { problem, type Problem } from '#shared/problem'
import { refusal } from '#server/platform/refusal'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import {
  HEAD_ROWS,
  LAST_ROW,
  tidy,
  tooManyRows,
  tooWide,
  type HeaderFinder,
  type ReadOptions,
  type Table,
  type TableRow,
} from '../table'
import { decodePieces, detectEncoding, isUnicode } from './encoding'

// Excel takes the separator from such a first line, and shows no row for it.
const DECLARATION = /^"?sep=([^"\r\n])"?[,;\t]*(?:\r\n|\n|\r)/i

export const openQuote = (row: number) => refusal('bad_file.open_quote', { row: String(row) })

export async function openText(bytes: Buffer, options: ReadOptions, findHeader: HeaderFinder): Promise<Table> {
  const encoding = options.encoding ?? (await detectEncoding(bytes))
  const [start = ''] = decodePieces(bytes, encoding)
  if (!options.encoding && (start.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 1 + start.length / 50) throw refusal('bad_file.binary')

  const [declaration = '', declared] = DECLARATION.exec(start) ?? []
  const text = start.slice(declaration.length)
  const separator = options.separator ?? declared ?? (await detectSeparator(text, findHeader))
  const warnings: Problem[] = []
  const mayBeBroken = encoding !== 'utf-8' || !isUtf8(bytes)
  let isAssumed = !options.encoding && !isUnicode(encoding)

  const quote = (row: number, cell: string) => ({
    encoding: t(`import.encodings.${encoding}`),
    row: String(row),
    cell: cell.slice(0, 60),
  })

  async function* rows(): AsyncGenerator<TableRow[]> {
    for await (const batch of split(decodePieces(bytes, encoding), declaration.length, separator)) {
      for (const { row, cells } of mayBeBroken ? batch : []) {
        const broken = cells.find(cell => cell.includes('\ufffd'))
        if (broken) throw refusal('bad_file.wrong_encoding', quote(row, broken))
        const example = isAssumed && cells.find(cell => /[\x80-\uffff]/.test(cell))
        if (!example) continue
        isAssumed = false
        warnings.push(problem('assumed_encoding', quote(row, example)))
      }
      yield batch
    }
  }
  return { source: { encoding, separator, sheets: [] }, head: headOf(text, separator), rows, warnings }
}

function csvOptions(delimiter: string): Options {
  // Relaxed quotes let a cell such as: Robert "Bob" Ek.
  return { delimiter, record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true, relax_quotes: true, trim: true }
}

function headOf(text: string, separator: string): TableRow[] {
  const records: string[][] = parse(text, { ...csvOptions(separator), skip_records_with_error: true, to: HEAD_ROWS })
  return records
    .map((cells, index) => ({ row: index + 1, cells: cells.slice(0, LIMITS.importColumns).map(tidy) }))
    .filter(({ cells }) => cells.some(Boolean))
}

/** The one that shows the most known headings, and else gives the most rows of one width. */
async function detectSeparator(text: string, findHeader: HeaderFinder): Promise<string> {
  let best = { separator: ',', score: 0 }
  for (const separator of SEPARATORS) {
    const head = headOf(text, separator)
    // Nothing but this separator: an empty sheet.
    if (head.length === 0 && !/[\p{L}\p{N}]/u.test(text)) return separator
    const header = findHeader(head)
    const width = (header ?? head.at(head.length >> 1))?.cells.length ?? 0
    const even = head.filter(({ cells }) => cells.length === width).length
    const score = header
      ? 1000 * header.known + even + (width > 1 ? 0.5 : 0)
      : (width > 1 ? even : 0) + (separator === '\t' ? 0.5 : 0)
    if (score > best.score) best = { separator, score }
    await yieldToScans()
  }
  return best.separator
}

async function* split(pieces: Iterable<string>, skipped: number, separator: string): AsyncGenerator<TableRow[]> {
  let batch: TableRow[] = []
  let row = 0
  let unfinished = 0
  const parser = new Parser({
    ...csvOptions(separator),
    on_record(record: string[]) {
      unfinished = 0
      if (++row > LAST_ROW) throw tooManyRows()
      const cells = record.map(tidy)
      if (cells.findLastIndex(Boolean) >= LIMITS.importColumns) throw tooWide(row)
      // A relaxed quote that was never closed has run on into the next rows.
      if (cells.some(cell => cell.startsWith('"') && /[\r\n]/.test(cell) && cell.includes(separator))) throw openQuote(row)
      if (cells.some(Boolean)) batch.push({ row, cells })
      return null
    },
  })
  // Each error also reaches the callback of the write that met it.
  parser.on('error', () => {})
  const feed = (piece?: string) =>
    new Promise<void>((resolve, reject) => {
      const done = (error?: Error | null) => (error ? reject(error instanceof CsvError ? openQuote(row + 1) : error) : resolve())
      if (piece === undefined) parser.end(done)
      else parser.write(piece, done)
    })

  for (const piece of pieces) {
    unfinished += piece.length
    await feed(piece.slice(skipped))
    skipped = 0
    if (unfinished > LIMITS.importRowLength)
      throw refusal('too_large.row_text', { row: String(row + 1), max: LIMITS.importRowLength })
    yield batch
    batch = []
    await yieldToScans()
  }
  await feed()
  yield batch
}
