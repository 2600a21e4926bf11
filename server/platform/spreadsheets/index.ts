import { XLSX_TYPE } from '#shared/api/operation'
import { CSV_TYPE, writeCsv } from './csv'
import { writeXlsx } from './xlsx'

export { flagCell, timeCell, timeCellsToTheSecond } from './cells'
export { CSV_TYPE, toCsv } from './csv'
export type { Table } from './table'

export const SPREADSHEETS = { csv: { type: CSV_TYPE, write: writeCsv }, xlsx: { type: XLSX_TYPE, write: writeXlsx } }
export type SpreadsheetFormat = keyof typeof SPREADSHEETS
