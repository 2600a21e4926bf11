import { stringify } from 'csv-stringify/sync'
import { wallClock } from '#shared/time'

export const CSV_TYPE = 'text/csv; charset=utf-8'

/** The byte-order mark makes Excel read UTF-8, and a cell that starts like a formula gets an apostrophe. */
export function toCsv(rows: string[][]): string {
  return stringify(rows, { bom: true, escape_formulas: true, record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ })
}

export function timeCell(at: number, timezone: string): string {
  const { date, time } = wallClock(at, timezone)
  return `${date} ${time}`
}
