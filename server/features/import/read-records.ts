import type { Layout } from '#shared/api/import'
import { LIMITS } from '#shared/limits'
import { problem, type Problem } from '#shared/problem'
import { searchTerms } from '#shared/search'
import { Refusal, refusal } from '#server/platform/refusal'
import { isRemark, isTotal, oneLine, SPREADSHEET_ERROR, unescapeFormula } from './cell-values'
import { isEmail } from './header'
import type { RowProblem } from './merge'
import { readTable } from './read-table'
import { columnLetters, HEADER_ROWS, type Header, type ReadOptions, type TableRow } from './table'
import { openQuote } from './text/delimited'

const SAMPLES = 3

/** A kind of list that is small enough to hold in memory, such as stands or a programme. */
export interface RecordKind<F extends string> {
  /**
   * Each field's headings, separated by commas, the surest first. Case, accents, spaces and punctuation do not count.
   * A heading may stand under several fields: they choose their columns in this order.
   */
  headings: Record<F, string>
  /** A list without a column for one of these is refused. */
  required: readonly NoInfer<F>[]
  maxRows: number
}

export interface RecordOptions<F extends string> extends ReadOptions {
  headerRow?: number
  /** What each column holds, in place of what its heading says. */
  columns?: readonly (F | 'ignore')[]
}

export interface RecordLayout<F extends string> extends Omit<Layout, 'columns'> {
  columns: { heading: string; field: F | 'ignore'; samples: string[] }[]
}

export interface ListedRecord<F extends string> {
  row: number
  /** Each on one line. A field is missing where the list has no column for it, and empty where its cell is. */
  values: Partial<Record<F, string>>
}

export interface RecordList<F extends string> {
  layout: RecordLayout<F>
  records: ListedRecord<F>[]
  skipped: RowProblem[]
  /** Among them, one that names the columns that were not used. */
  warnings: Problem[]
}

/** A refusal that other `columns` or another `headerRow` could avoid, so a preview shows it with the layout. */
export class LayoutRefusal<F extends string = string> extends Refusal {
  constructor(
    found: Problem,
    readonly layout: RecordLayout<F>,
  ) {
    super(found)
  }
}

/** Reads a CSV or XLSX file by its headings, which may stand below a title. It stores nothing. */
export async function readRecords<F extends string>(
  bytes: Buffer,
  kind: RecordKind<F>,
  options: RecordOptions<NoInfer<F>> = {},
): Promise<RecordList<F>> {
  const headings = new Headings(kind)
  const table = await readTable(bytes, options, head => headings.findHeader(head))
  const rows: TableRow[] = []
  for await (const batch of table.rows()) {
    if (rows.push(...batch) > kind.maxRows + HEADER_ROWS) throw refusal('too_large.rows', { max: kind.maxRows })
  }
  const [top] = rows
  if (!top) throw refusal('bad_file.empty')

  const headerRow = options.headerRow ?? headings.findHeader(table.head)?.row ?? 0
  const header = rows.find(({ row }) => row === headerRow)?.cells ?? []
  const body = rows.filter(({ row }) => row > headerRow)
  // In a text file, cells beyond the header are a mistake. In a sheet they are a column without a heading.
  const measured = table.source.separator && headerRow ? [] : body
  const width = measured.reduce((widest, { cells }) => Math.max(widest, cells.length), header.length)
  const fields = options.columns ?? headings.fieldsOf(header)
  const columns = Array.from({ length: width }, (_, index) => ({
    heading: oneLine(header[index] ?? '').slice(0, LIMITS.nameLength) || `Column ${columnLetters(index)}`,
    field: fields[index] ?? ('ignore' as const),
    samples: samplesOf(body, index),
  }))
  const layout = { ...table.source, headerRow, columns }
  const found = layoutProblem(layout, kind, options, rows)
  if (found) throw new LayoutRefusal(found, layout)

  const read = body.map(row => readRecord(row, layout))
  const unused = columns
    .filter(({ field, samples }) => field === 'ignore' && samples.length > 0)
    .map(({ heading }) => `"${heading}"`)
  const warnings = [
    ...table.warnings,
    unused.length > 0 && problem('unused_columns', { count: unused.length, headings: unused.join(', ') }),
    body.length === 0 && problem('no_rows'),
  ].filter(warning => typeof warning === 'object')
  return { layout, records: read.filter(row => 'values' in row), skipped: read.filter(row => 'code' in row), warnings }
}

const keyOf = (heading: string) => searchTerms(heading.slice(0, 200).replace(/#|n\s?[°º]|№/gi, ' no ')).join('')

class Headings<F extends string> {
  readonly #keys: [field: F, keys: string[]][]

  constructor(private readonly kind: RecordKind<F>) {
    this.#keys = Object.entries<string>(kind.headings).map(([field, list]) => [field as F, list.split(',').map(keyOf)])
  }

  /** Each field takes the surest column that is still free. */
  fieldsOf(cells: string[]): (F | undefined)[] {
    const spellings = cells.map(cell => this.#spellingsOf(cell))
    const fields: (F | undefined)[] = cells.map(() => undefined)
    for (const [field, keys] of this.#keys) {
      const columnOf = (key: string) => spellings.findIndex((own, index) => !fields[index] && own.includes(key))
      const key = keys.find(key => key && columnOf(key) >= 0)
      if (key) fields[columnOf(key)] = field
    }
    return fields
  }

  /** The first of the rows with the most known headings. */
  findHeader(head: TableRow[]): Header | undefined {
    const widthOf = ({ cells }: TableRow) => cells.filter(Boolean).length
    let best: Header | undefined
    for (const [index, { row, cells }] of head.slice(0, HEADER_ROWS).entries()) {
      if (cells.some(isEmail)) continue
      const fields = this.fieldsOf(cells).filter(field => field !== undefined)
      const above = head.slice(0, index)
      // A title such as "Exhibitors" is a known heading too, so the row right below it wins a tie.
      const isBelowTitle = !!best && best.row === above.at(-1)?.row && widthOf(best) === 1
      // One match may be a cell of the list itself, unless no row above is as wide.
      const isHeader = fields.length > 1 || isBelowTitle || above.every(other => widthOf(other) < widthOf({ row, cells }))
      if (fields.length === 0 || !isHeader || fields.length + Number(isBelowTitle) <= (best?.known ?? 0)) continue
      const weight = this.kind.required.every(field => fields.includes(field)) ? fields.length : 0
      best = { row, cells, known: fields.length, weight }
    }
    return best
  }

  /** The heading as it is, or without a remark in brackets, or in each of its languages, as in "Aussteller / Exhibitor". */
  #spellingsOf(heading: string): string[] {
    const fieldOf = (key: string) => this.#keys.find(([, keys]) => key && keys.includes(key))?.[0]
    const whole = [heading, heading.replace(/[([（].*?[)\]）]/gs, '')].map(keyOf).find(fieldOf)
    if (whole) return [whole]
    const parts = heading.split(/[/\n]/).map(keyOf)
    return new Set(parts.map(fieldOf)).size === 1 ? parts : []
  }
}

function samplesOf(rows: TableRow[], index: number): string[] {
  const samples = new Set<string>()
  for (const { cells } of rows) if (cells[index] && samples.add(cells[index].slice(0, 80)).size === SAMPLES) break
  return [...samples]
}

function layoutProblem<F extends string>(
  { headerRow, columns }: RecordLayout<F>,
  kind: RecordKind<F>,
  options: RecordOptions<F>,
  rows: TableRow[],
): Problem | undefined {
  const row = String(headerRow)
  const usualHeading = (field: F) => kind.headings[field].split(',')[0]?.trim() ?? field
  if (headerRow > 0 && !rows.some(({ row }) => row === headerRow)) return problem('bad_input.empty_header_row', { row })
  if (options.columns && options.columns.length > columns.length)
    return problem('bad_input.too_many_columns', { given: String(options.columns.length), found: columns.length })

  const used = columns.map(({ field }) => field).filter(field => field !== 'ignore')
  const twice = used.find((field, index) => used.indexOf(field) !== index)
  if (twice) return problem('bad_input.column_twice', { column: twice })
  const missing = kind.required.find(field => !used.includes(field))
  if (missing) return problem('bad_file.missing_column', { heading: usualHeading(missing) })
  if (options.columns) return undefined

  const differ = (one: number, other: number) =>
    rows.some(({ row, cells }) => row > headerRow && cells[other] && cells[other] !== cells[one])
  const repeated = columns.find(
    ({ heading, field }, one) =>
      field !== 'ignore' &&
      columns.some((other, at) => other.field === 'ignore' && keyOf(other.heading) === keyOf(heading) && differ(one, at)),
  )
  return repeated && problem('ambiguous_columns.repeated', { row, heading: repeated.heading })
}

function readRecord<F extends string>({ row, cells }: TableRow, layout: RecordLayout<F>): ListedRecord<F> | RowProblem {
  const { columns, separator, headerRow } = layout
  const filled = cells.filter(Boolean)
  const isHeadings = cells.every((cell, index) => !cell || oneLine(cell) === columns[index]?.heading)
  if (separator && cells.findLastIndex(Boolean) >= columns.length) return { row, ...problem('too_many_cells') }
  if (headerRow && isHeadings) return { row, ...problem('not_a_record.headings') }
  if (isTotal(filled) && filled.length < 3 && /\d/.test(filled.join())) return { row, ...problem('not_a_record.total') }
  if (filled.length === 1 && filled.every(isRemark)) return { row, ...problem('not_a_record.remark') }

  const values: ListedRecord<F>['values'] = {}
  for (const [index, { heading, field }] of columns.entries()) {
    if (field === 'ignore' || (separator && index >= cells.length)) continue
    const cell = unescapeFormula(cells[index] ?? '')
    // A second stray quotation mark has closed the first, with whole rows between them.
    if (separator && /[\r\n]/.test(cell) && cell.split(separator).length >= Math.max(2, columns.length)) throw openQuote(row)
    if (SPREADSHEET_ERROR.test(cell)) return { row, ...problem('spreadsheet_error', { heading, cell }) }
    if (cell.length > LIMITS.nameLength) return { row, ...problem('cell_too_long', { heading, max: LIMITS.nameLength }) }
    values[field] = oneLine(cell)
  }
  return { row, values }
}
