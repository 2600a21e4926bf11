import { stringify } from 'csv-stringify/sync'
import type { Table } from './table'

export const CSV_TYPE = 'text/csv; charset=utf-8'

/** The byte-order mark makes Excel read UTF-8. */
export function toCsv(rows: string[][]): string {
  return `\uFEFF${lines(rows)}`
}

export async function* writeCsv({ header, batches }: Table): AsyncGenerator<Uint8Array> {
  yield Buffer.from(toCsv([header]))
  for await (const rows of batches) yield Buffer.from(lines(rows))
}

/** A cell that starts like a formula gets an apostrophe. */
function lines(rows: string[][]): string {
  return stringify(rows, { escape_formulas: true, record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ })
}
