import type { Layout } from '#shared/api/import'
import { LIMITS } from '#shared/limits'
import { badInput, tooLarge } from '#server/platform/refusal'

export interface TableRow {
  /** As a spreadsheet numbers it: the file's first row is 1. */
  row: number
  cells: string[]
}

/** A text file, or one sheet of a workbook. */
export interface Table {
  source: Omit<Layout, 'headerRow' | 'columns'>
  /** The first rows that are not empty. Damage cuts them short, and `rows` reports it. */
  head: TableRow[]
  /** Every row that is not empty, in small batches, between which the server answers others. */
  rows: () => AsyncIterable<TableRow[]>
  warnings: string[]
}

export const HEAD_ROWS = 100
/** A spreadsheet's last row. Some programs save every empty row up to it. */
export const LAST_ROW = 2 ** 20

export const badFile = (message: string) => badInput(message, 'bad_file')
export const count = (number: number) => number.toLocaleString('en')
export const tooManyRows = () => tooLarge(`The file has more than ${count(LIMITS.importRows)} rows. Import it in parts.`)
export const tooWide = (row: number) => tooLarge(`Row ${row} has more than ${LIMITS.importColumns} columns.`)
export const tooMuchText = () =>
  tooLarge(`The list holds more than ${count(LIMITS.importTextLength)} characters. Import it in parts, or with fewer columns.`)

/** Without the spaces and invisible marks that copying leaves around a value. */
export function tidy(cell: string): string {
  if (!/[^ -~]/.test(cell)) return cell.trim()
  return cell
    .replace(/[\0\u200b\u200e\u202a-\u202c\u2060\ufeff]/g, '')
    .trim()
    .toWellFormed()
}

export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
}
