import type { ImportOptions } from '#shared/api/import'
import { badFile, type Table } from './table'
import { openText } from './text/delimited'
import { openWorkbook } from './workbook/workbook'

const EXPORT = 'Export the guest list as CSV or XLSX, and import that.'
const SAVE = 'Open it in your spreadsheet program, save it as XLSX or CSV, and import that.'

/** By the first bytes, read as Latin-1: a file's name and media type are often wrong. */
const OTHER_KINDS: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0\xa1\xb1/, `This is an old Excel file (.xls), or a workbook with a password. ${SAVE}`],
  [/^\s*%PDF-/, `This is a PDF, whose tables cannot be read reliably. ${EXPORT}`],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, `This is a picture. ${EXPORT}`],
  [/^(.\x8b[^ -~]|7z\xbc\xaf|Rar!)/s, 'This is a compressed archive. Unpack it, and import the list inside.'],
  [/^\{\\rtf/, `This is a formatted text document (.rtf). Copy its table and paste the cells instead.`],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table|meta|head)/i, `This is a web page or XML, whatever its name says. ${SAVE}`],
  [/^(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*["}]/, `This is JSON. ${EXPORT}`],
  [
    /^--[^\r\n]+\r\ncontent-disposition:/i,
    "This is a form upload. Send the file's own bytes as the body, as `curl --data-binary` does.",
  ],
]

export async function readTable(bytes: Buffer, options: ImportOptions): Promise<Table> {
  const start = bytes.toString('latin1', 0, 256)
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) return openWorkbook(bytes, options)
  const other = OTHER_KINDS.find(([mark]) => mark.test(start))
  if (other) throw badFile(other[1])
  return openText(bytes, options)
}
