import { posix } from 'node:path'
import type { KeysUnder } from '#shared/i18n'
import { problem } from '#shared/problem'
import { refusal } from '#server/platform/refusal'
import { HEAD_ROWS, type HeaderFinder, type ReadOptions, type Table, type TableRow } from '../table'
import { damaged, openArchive, unescapeXml, type Archive } from './archive'
import { readNumberStyles } from './numbers'
import { readSharedStrings, sheetRows, type Book } from './sheet'

const MAX_SHEETS = 100
const OTHER_ARCHIVES: [RegExp, KeysUnder<'errors.bad_file'>][] = [
  [/^content\.xml$/, 'ods'],
  [/\.iwa$/, 'numbers'],
  [/^xl\/workbook\.bin$/, 'xlsb'],
  [/^word\//, 'word'],
]

export async function openWorkbook(bytes: Buffer, options: ReadOptions, findHeader: HeaderFinder): Promise<Table> {
  const { book, sheets } = await readBook(await openArchive(bytes))
  const names = sheets.map(({ name }) => name)
  const wanted = sheets.filter(({ name, isHidden }) => (options.sheet === undefined ? !isHidden : name === options.sheet))
  const candidates = []
  for (const sheet of wanted) {
    const head = await headOf(book, sheet.part)
    const header = findHeader(head)
    const hasRows = head.some(({ row }) => row > (header?.row ?? 0))
    const rank = header && hasRows ? 2 + header.weight : Number(head.length > 0)
    candidates.push({ ...sheet, head, rank })
  }
  const [best, ...others] = candidates.toSorted((a, b) => b.rank - a.rank)
  if (!best)
    throw options.sheet === undefined ? damaged() : refusal('bad_input.not_one_of', { field: 'sheet', options: names.join(', ') })

  const alike = others.filter(({ rank }) => rank > 2).map(({ name }) => `"${name}"`)
  const warnings = alike.length > 0 ? [problem('other_sheets', { sheet: best.name, others: alike.join(', ') })] : []
  let hasHiddenRows = false
  const onHidden = (row: number) => {
    if (!hasHiddenRows) warnings.push(problem('hidden_rows', { row: String(row) }))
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
  if (other) throw refusal(`bad_file.${other[1]}`)
  const main = (await relationshipsOf(archive, '')).find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml'
  if (!archive.names.includes(main.toLowerCase())) throw refusal('bad_file.zip')

  const relationships = await relationshipsOf(archive, main)
  const sheets: { name: string; part: string; isHidden: boolean }[] = []
  let countsFrom1904 = false
  await archive.read(main, {
    open(tag, attributes) {
      if (tag === 'workbookPr') countsFrom1904 ||= /^(1|true)$/.test(attributes().date1904 ?? '')
      if (tag !== 'sheet') return
      const { name = '', state = 'visible', ...rest } = attributes()
      const id = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1]
      const target = relationships.find(target => target.id === id && target.type === 'worksheet')
      if (target && !archive.names.includes(target.part.toLowerCase())) throw damaged()
      if (target) sheets.push({ name: unescapeXml(name), part: target.part, isHidden: state !== 'visible' })
      if (sheets.length > MAX_SHEETS) throw refusal('bad_file.too_many_sheets', { max: MAX_SHEETS })
    },
  })
  const partOf = (wanted: string) => relationships.find(({ type }) => type === wanted)?.part ?? `xl/${wanted}.xml`
  const strings = await readSharedStrings(archive, partOf('sharedStrings'))
  return { book: { archive, strings, formatNumber: await readNumberStyles(archive, partOf('styles'), countsFrom1904) }, sheets }
}

/** The parts that one part refers to. */
async function relationshipsOf(archive: Archive, from: string) {
  const folder = posix.dirname(from)
  const relationships: { id: string; type: string; part: string }[] = []
  await archive.read(posix.join(folder, '_rels', `${posix.basename(from)}.rels`), {
    open(tag, attributes) {
      if (tag !== 'Relationship') return
      const { Id: id = '', Type = '', Target = '' } = attributes()
      relationships.push({ id, type: posix.basename(Type), part: posix.resolve('/', folder, unescapeXml(Target)).slice(1) })
      if (relationships.length > 10 * MAX_SHEETS) throw damaged()
    },
  })
  return relationships
}
