import type { ImportOptions, Layout } from '#shared/api/import'
import { LIMITS } from '#shared/limits'
import type { Problem } from '#shared/problem'
import { refusal } from '#server/platform/refusal'

export interface TableRow {
  /** As a spreadsheet numbers it: the file's first row is 1. */
  row: number
  cells: string[]
}

export interface Header extends TableRow {
  /** How many different meanings its headings have. */
  known: number
  /** Of a workbook's sheets, the one whose header weighs most is read. 0 where it lacks the columns that matter. */
  weight: number
}

/** Knows one kind of list by its headings, which also tell a text file's separator and a workbook's sheet. */
export type HeaderFinder = (head: TableRow[]) => Header | undefined

/** How to read a file. What is left out is worked out from it. */
export type ReadOptions = Pick<ImportOptions, 'encoding' | 'separator' | 'sheet'>

/** A text file, or one sheet of a workbook. */
export interface Table {
  source: Omit<Layout, 'headerRow' | 'columns'>
  /** The first rows that are not empty. In a damaged file they end early, and it is `rows` that throws. */
  head: TableRow[]
  /** Every row that is not empty, in small batches, yielding to scans between them. */
  rows: () => AsyncIterable<TableRow[]>
  warnings: Problem[]
}

export const HEAD_ROWS = 100
/** How far down the headings may be. */
export const HEADER_ROWS = 30
/** A spreadsheet's last row. Some programs save every empty row up to it. */
export const LAST_ROW = 2 ** 20

export const tooManyRows = () => refusal('too_large.rows', { max: LIMITS.importRows })
export const tooWide = (row: number) => refusal('too_large.columns', { row: String(row), max: LIMITS.importColumns })
export const tooMuchText = () => refusal('too_large.list_text', { max: LIMITS.importTextLength })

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
