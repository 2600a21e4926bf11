import { escapeXml, SPREADSHEET_ML, STYLE, XML_HEAD } from './xlsx-workbook'

const EXCEL_CELL_LENGTH = 32_767
const CUT_MARK = ' [cut here: the CSV file has the rest]'
const WIDTH = { least: 10, most: 50, padding: 4 }

export function sheetStart(header: string[], sample: string[][]): string {
  const columns = header.map((heading, index) => {
    const longest = sample.reduce((most, cells) => Math.max(most, cells[index]?.length ?? 0), heading.length)
    const width = Math.min(Math.max(Math.ceil(longest * 1.1) + WIDTH.padding, WIDTH.least), WIDTH.most)
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" style="${STYLE.text}" customWidth="1"/>`
  })
  const frozenHeader = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
  return (
    `${XML_HEAD}<worksheet xmlns="${SPREADSHEET_ML}">` +
    `<sheetViews><sheetView workbookViewId="0">${frozenHeader}</sheetView></sheetViews>` +
    `<cols>${columns.join('')}</cols><sheetData>${rowXml(header, 1)}`
  )
}

export function sheetEnd(header: string[], lastRow: number): string {
  const range = `A1:${columnName(header.length - 1)}${lastRow}`
  // Otherwise Excel marks every code of digits, and offers to turn it into a number.
  const ignored = `<ignoredErrors><ignoredError sqref="${range}" numberStoredAsText="1"/></ignoredErrors>`
  return `</sheetData><autoFilter ref="${range}"/>${ignored}</worksheet>`
}

/** Every cell is an inline string in the format Text, so none is a number, a date or a formula, even after an edit. */
export function rowXml(cells: string[], row: number): string {
  let xml = `<row r="${row}">`
  for (const [index, text] of cells.entries()) {
    if (!text) continue
    const style = row === 1 ? STYLE.heading : text.includes('\n') ? STYLE.lines : STYLE.text
    xml += `<c r="${columnName(index)}${row}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escapeXml(fit(text))}</t></is></c>`
  }
  return `${xml}</row>`
}

/** Excel calls a file with a longer cell damaged. */
function fit(text: string): string {
  return text.length > EXCEL_CELL_LENGTH ? text.slice(0, EXCEL_CELL_LENGTH - CUT_MARK.length) + CUT_MARK : text
}

function columnName(index: number): string {
  return (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
}
