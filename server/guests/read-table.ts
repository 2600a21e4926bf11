import { CsvError, parse } from 'csv-parse/sync'
import { LIMITS } from '#shared/limits'
import { badInput, tooLarge } from '../refusal'

export interface TableRow {
  /** As a spreadsheet numbers it: the file's first row is 1. */
  row: number
  cells: string[]
}

/** The rows of a delimited text file that are not empty. */
export function readTable(bytes: Buffer): TableRow[] {
  const text = decode(bytes)
  const rows = split(text).map((cells, index) => ({ row: index + 1, cells: cells.map(cell => cell.trim()) }))
  if (rows.length > LIMITS.importRows + 1) throw tooLarge(`The file has more than ${LIMITS.importRows} rows. Import it in parts.`)
  return rows.filter(({ cells }) => cells.some(Boolean))
}

function decode(bytes: Buffer): string {
  const mark = bytes.subarray(0, 2).toString('hex')
  if (mark === '504b')
    throw badInput('This is a spreadsheet or ZIP file. Save the list as "CSV UTF-8" and import that.', 'bad_file')
  try {
    const text = new TextDecoder({ fffe: 'utf-16le', feff: 'utf-16be' }[mark] ?? 'utf-8', { fatal: true }).decode(bytes)
    if (!text.includes('\0')) return text
  } catch {
    // Answered below, as for a binary file.
  }
  throw badInput('The file is not text in UTF-8 or UTF-16. Save the list as "CSV UTF-8" and import that.', 'bad_file')
}

function split(file: string): string[][] {
  // Excel takes the separator from such a first line, and shows no row for it.
  const [declaration = '', declared] = /^sep=(.)(?:\r\n|\n|\r)/i.exec(file) ?? []
  const text = file.slice(declaration.length)
  const header = /[^\s,;].*/.exec(text)?.[0] ?? ''
  const delimiter = declared ?? [',', ';', '\t'].toSorted((a, b) => header.split(b).length - header.split(a).length)[0]
  try {
    return parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      trim: true,
      to: LIMITS.importRows + 2,
    })
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    throw badInput(
      `Row ${Number(error.records) + 1} has a quotation mark that is not closed or not doubled. Nothing was imported.`,
      'bad_file',
    )
  }
}
