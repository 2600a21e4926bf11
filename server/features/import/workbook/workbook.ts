import { posix } from 'node:path'
import type { ImportOptions } from '#shared/api/import'
import { badInput } from '#server/platform/refusal'
import { findHeader } from '../header'
import { badFile, HEAD_ROWS, type Table, type TableRow } from '../table'
import { damaged, openArchive, unescapeXml, type Archive } from './archive'
import { readNumberStyles } from './numbers'
import { readSharedStrings, sheetRows, type Book } from './sheet'

const MOST_SHEETS = 100
const SAVE = 'Save it as XLSX or CSV, and import that.'
const OTHER_ARCHIVES: [RegExp, string][] = [
  [/^content\.xml$/, `This is an OpenDocument file (.ods). ${SAVE}`],
  [/\.iwa$/, 'This is an Apple Numbers file. Export it to Excel or CSV, and import that.'],
  [/^xl\/workbook\.bin$/, `This is a binary Excel workbook (.xlsb). ${SAVE}`],
  [/^word\//, 'This is a Word document. Copy its table and paste the cells instead.'],
]

export async function openWorkbook(bytes: Buffer, options: ImportOptions): Promise<Table> {
  const { book, sheets } = await readBook(await openArchive(bytes))
  const names = sheets.map(({ name }) => name)
  const wanted = sheets.filter(({ name, isHidden }) => (options.sheet === undefined ? !isHidden : name === options.sheet))
  const candidates = []
  for (const sheet of wanted) {
    const head = await headOf(book, sheet.part)
    const header = findHeader(head)
    const hasGuests = head.some(({ row }) => row > (header?.row ?? 0))
    const rank = header && hasGuests ? 2 + Number(header.hasName) + 2 * Number(header.hasCode) : Number(head.length > 0)
    candidates.push({ ...sheet, head, rank })
  }
  const [best, ...others] = candidates.toSorted((a, b) => b.rank - a.rank)
  if (!best) throw options.sheet === undefined ? damaged() : badInput(`sheet must be one of ${names.join(', ')}.`)

  const alike = others.filter(({ rank }) => rank > 2).map(({ name }) => `"${name}"`)
  const warnings =
    alike.length > 0 ? [`Only the sheet "${best.name}" was read. There are also names on ${alike.join(', ')}.`] : []
  let hasHiddenRows = false
  const onHidden = (row: number) => {
    if (!hasHiddenRows) warnings.push(`Rows that the sheet hides or filters out are read too, starting with row ${row}.`)
    hasHiddenRows = true
  }
  return {
    source: { sheet: best.name, sheets: names },
    head: best.head,
    rows: () => sheetRows(book, best.part, onHidden),
    warnings,
  }
}

async function headOf(book: Book, part: string): Promise<TableRow[]> {
  const head: TableRow[] = []
  for await (const batch of sheetRows(book, part)) if (head.push(...batch) >= HEAD_ROWS) break
  return head.slice(0, HEAD_ROWS)
}

async function readBook(archive: Archive) {
  const other = OTHER_ARCHIVES.find(([mark]) => archive.names.some(name => mark.test(name)))
  if (other) throw badFile(other[1])
  const main = (await linksOf(archive, '')).find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml'
  if (!archive.names.includes(main.toLowerCase()))
    throw badFile('This is a ZIP archive, not a workbook. Unpack it, and import the list inside.')

  const links = await linksOf(archive, main)
  const sheets: { name: string; part: string; isHidden: boolean }[] = []
  let countsFrom1904 = false
  await archive.read(main, {
    open(tag, attributes) {
      if (tag === 'workbookPr') countsFrom1904 ||= /^(1|true)$/.test(attributes().date1904 ?? '')
      if (tag !== 'sheet') return
      const { name = '', state = 'visible', ...rest } = attributes()
      const id = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1]
      const link = links.find(link => link.id === id && link.type === 'worksheet')
      if (link && !archive.names.includes(link.part.toLowerCase())) throw damaged()
      if (link) sheets.push({ name: unescapeXml(name), part: link.part, isHidden: state !== 'visible' })
      if (sheets.length > MOST_SHEETS) throw badFile(`The workbook has more than ${MOST_SHEETS} sheets. Save the list alone.`)
    },
  })
  const partOf = (wanted: string) => links.find(({ type }) => type === wanted)?.part ?? `xl/${wanted}.xml`
  const strings = await readSharedStrings(archive, partOf('sharedStrings'))
  return { book: { archive, strings, showNumber: await readNumberStyles(archive, partOf('styles'), countsFrom1904) }, sheets }
}

/** The parts that one part refers to. */
async function linksOf(archive: Archive, from: string) {
  const folder = posix.dirname(from)
  const links: { id: string; type: string; part: string }[] = []
  await archive.read(posix.join(folder, '_rels', `${posix.basename(from)}.rels`), {
    open(tag, attributes) {
      if (tag !== 'Relationship') return
      const { Id: id = '', Type = '', Target = '' } = attributes()
      links.push({ id, type: posix.basename(Type), part: posix.resolve('/', folder, unescapeXml(Target)).slice(1) })
      if (links.length > 10 * MOST_SHEETS) throw damaged()
    },
  })
  return links
}
