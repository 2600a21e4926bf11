const SCHEMAS = 'http://schemas.openxmlformats.org'
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`
export const SPREADSHEET_ML = `${SCHEMAS}/spreadsheetml/2006/main`
export const XML_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'

/** Places in `cellXfs` below. */
export const STYLE = { text: 1, lines: 2, heading: 3 }

// Number format 49 is Text.
const textStyle = (font: number, wraps: number) =>
  `<xf numFmtId="49" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyAlignment="1">` +
  `<alignment vertical="top" wrapText="${wraps}"/></xf>`
const FONT = '<sz val="11"/><name val="Calibri"/>'
const STYLES =
  `<styleSheet xmlns="${SPREADSHEET_ML}">` +
  `<fonts count="2"><font>${FONT}</font><font><b/>${FONT}</font></fonts>` +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  '<cellXfs count="4"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>' +
  `${textStyle(0, 0)}${textStyle(0, 1)}${textStyle(1, 0)}</cellXfs>` +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
  '\n': '\n',
  '\t': '\t',
}

/** XLSX writes a character that XML forbids as `_x001D_`. An underscore that would start such a form is written that way too. */
export function escapeXml(text: string): string {
  return text.replace(
    /[&<>"\p{Cc}\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4})/gu,
    found => ENTITIES[found] ?? `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  )
}

/** Every file of a workbook but its sheets, by path. */
export function workbookParts(name: string, sheetCount: number): Record<string, string> {
  const numbers = Array.from({ length: sheetCount }, (_, index) => index + 1)
  const parts: [type: string, path: string][] = [
    ...numbers.map((n): [string, string] => ['worksheet', `worksheets/sheet${n}.xml`]),
    ['styles', 'styles.xml'],
  ]
  const overrides = [...parts, ['sheet.main', 'workbook.xml']].map(
    ([type, path]) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  )
  const sheets = numbers.map(n => `<sheet name="${sheetName(name, n)}" sheetId="${n}" r:id="rId${n}"/>`)
  return {
    '[Content_Types].xml':
      `${XML_HEAD}<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Default Extension="xml" ContentType="application/xml"/>${overrides.join('')}</Types>`,
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relationships(parts),
    'xl/workbook.xml':
      `${XML_HEAD}<workbook xmlns="${SPREADSHEET_ML}" xmlns:r="${RELATIONS}">` +
      `<bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/styles.xml': XML_HEAD + STYLES,
  }
}

function relationships(parts: [type: string, path: string][]): string {
  const items = parts.map(
    ([type, path], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  )
  return `${XML_HEAD}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`
}

/** Excel allows 31 characters, and little punctuation. */
function sheetName(name: string, number: number): string {
  const words =
    name
      .replace(/[^\p{L}\p{N}]+/gu, ' ')
      .slice(0, 27)
      .trim() || 'Sheet'
  return number === 1 ? words : `${words} ${number}`
}
