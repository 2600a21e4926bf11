import { strToU8, zipSync } from 'fflate'

const escaped = text => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'

/** The styles that a cell can name with `s`. */
export const STYLES = { date: 1, fiveDigits: 2, dateAndTime: 3 }

/** An XLSX file with shared strings, as Excel writes it. A cell is text, a number, or `{ attributes, xml }`. */
export function workbook(sheets, { hidden = [], parts = {}, level = 1 } = {}) {
  const strings = new Map()
  const cellOf = (cell, column, row) => {
    const place = `r="${String.fromCharCode(65 + column)}${row}"`
    if (cell === '') return ''
    if (typeof cell === 'number') return `<c ${place}><v>${cell}</v></c>`
    if (typeof cell === 'object') return `<c ${place} ${cell.attributes ?? ''}>${cell.xml}</c>`
    if (!strings.has(cell)) strings.set(cell, strings.size)
    return `<c ${place} t="s"><v>${strings.get(cell)}</v></c>`
  }
  const rowOf = (cells, index) => `<row r="${index + 1}">${cells.map((cell, at) => cellOf(cell, at, index + 1)).join('')}</row>`
  const names = Object.keys(sheets)
  const files = {
    '_rels/.rels': `<Relationships><Relationship Id="a" Type="${RELATION}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="${RELATION}"><sheets>${names.map((name, at) => `<sheet name="${name}" state="${hidden.includes(name) ? 'hidden' : 'visible'}" r:id="s${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => `<Relationship Id="s${at}" Type="${RELATION}/worksheet" Target="worksheets/sheet${at + 1}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/><numFmt numFmtId="165" formatCode="dd\\.mm\\.yyyy hh:mm"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/sheet${at + 1}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowOf).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/sharedStrings.xml': `<sst>${[...strings.keys()].map(text => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
    ...parts,
  }
  return zip(files, level)
}

export function zip(files, level = 1) {
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), { level }))
}
