import type { Table } from './table'
import { rowXml, sheetEnd, sheetStart } from './xlsx-sheet'
import { workbookParts } from './xlsx-workbook'
import { openZip } from './zip'

const EXCEL_ROWS = 1_048_576

/** Rows that do not fit on a sheet go on to another, under the same header. */
export async function* writeXlsx({ name, header, batches }: Table, rowsPerSheet = EXCEL_ROWS): AsyncGenerator<Uint8Array> {
  const zip = openZip()
  let sheets = 1
  let sheet = zip.add('xl/worksheets/sheet1.xml')
  let lastRow = 1
  let start: string | undefined

  for await (const rows of batches) {
    // The first rows set the columns' widths.
    let xml = start ? '' : (start = sheetStart(header, rows))
    for (const cells of rows) {
      if (lastRow === rowsPerSheet) {
        yield await sheet.end(xml + sheetEnd(header, lastRow))
        sheet = zip.add(`xl/worksheets/sheet${++sheets}.xml`)
        xml = start
        lastRow = 1
      }
      xml += rowXml(cells, ++lastRow)
    }
    if (xml) yield await sheet.write(xml)
  }
  yield await sheet.end((start ? '' : sheetStart(header, [])) + sheetEnd(header, lastRow))

  for (const [path, xml] of Object.entries(workbookParts(name, sheets))) yield await zip.add(path).end(xml)
  yield zip.end()
}
