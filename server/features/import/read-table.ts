import type { KeysUnder } from '#shared/i18n'
import { refusal } from '#server/platform/refusal'
import { findHeader } from './header'
import type { HeaderFinder, ReadOptions, Table } from './table'
import { openText } from './text/delimited'
import { openWorkbook } from './workbook/workbook'

/** By the first bytes, read as Latin-1: a file's name and media type are often wrong. */
const OTHER_KINDS: [RegExp, KeysUnder<'errors.bad_file'>][] = [
  [/^\xd0\xcf.\xe0\xa1\xb1/, 'xls'],
  [/^\s*%PDF-/, 'pdf'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'picture'],
  [/^(.\x8b[^ -~]|7z\xbc\xaf|Rar!)/s, 'compressed'],
  [/^\{\\rtf/, 'rtf'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table|meta|head)/i, 'markup'],
  [/^(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*["}]/, 'json'],
  [/^--[^\r\n]+\r\ncontent-disposition:/i, 'form_upload'],
]

export async function readTable(bytes: Buffer, options: ReadOptions, find: HeaderFinder = findHeader): Promise<Table> {
  const start = bytes.toString('latin1', 0, 256)
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) return openWorkbook(bytes, options, find)
  const other = OTHER_KINDS.find(([mark]) => mark.test(start))
  if (other) throw refusal(`bad_file.${other[1]}`)
  return openText(bytes, options, find)
}
