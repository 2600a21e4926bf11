import { REPEATABLE_FIELDS, type Field, type ImportOptions, type Layout } from '#shared/api/import'
import { problem, type Problem } from '#shared/problem'
import { findHeader, isEmail, NAME_FIELDS } from './header'
import { DOUBTFUL_CODE, isOrderHeading, meaningOf } from './headings'
import { columnLetters, type Table, type TableRow } from './table'

const SAMPLES = 3

interface Column {
  heading: string
  values: string[]
}

export interface Plan {
  layout: Layout
  /** Why the list cannot be imported like this. The layout then is a suggestion to start from. */
  problem?: Problem
  warnings: Problem[]
}

/** Decides where the headings are and what each column means. */
export function planLayout({ head, source }: Table, options: ImportOptions): Plan {
  const headerRow = options.headerRow ?? findHeader(head)?.row ?? 0
  const header = head.find(({ row }) => row === headerRow)?.cells ?? []
  const body = head.filter(({ row }) => row > headerRow)
  // In a text file, cells beyond the header are a mistake. In a sheet they are a column without a heading.
  const width = Math.max(header.length, ...(source.separator && headerRow ? [] : body.map(({ cells }) => cells.length)))
  const columns = Array.from({ length: width }, (_, index) => ({
    // This is stored as the name of an extra field, so it is the same in every language.
    heading: header[index]?.replace(/\s+/g, ' ') || `Column ${columnLetters(index)}`,
    values: body.map(({ cells }) => cells[index] ?? '').filter(Boolean),
  }))
  const guessed = headerRow ? byHeading(columns) : byContent(columns)
  const fields = options.columns ? columns.map((_, index) => options.columns?.[index] ?? 'extra') : guessed
  const layout = {
    ...source,
    headerRow,
    columns: columns.map(({ heading, values }, index) => ({
      heading,
      field: fields[index] ?? 'extra',
      samples: [...new Set(values)].slice(0, SAMPLES).map(value => value.slice(0, 80)),
    })),
  }
  const doubtful =
    !options.columns &&
    layout.columns.find(({ heading, field }) => field === 'code' && meaningOf(heading)?.rank === DOUBTFUL_CODE)
  const warnings = doubtful ? [problem('doubtful_code_column', { heading: doubtful.heading })] : []
  return { layout, warnings, problem: problemOf(layout, columns, head, options) }
}

function byHeading(columns: Column[]): Field[] {
  const meanings = columns.map(({ heading, values }) => {
    const meaning = meaningOf(heading)
    const isShared = meaning?.field === 'code' && meaning.rank === DOUBTFUL_CODE && new Set(values).size < values.length
    // "Tickets" and "Paid" also head counts and amounts.
    const isAmount =
      (meaning?.field === 'paid' && values.some(value => /\d./.test(value))) ||
      (meaning?.field === 'ticketType' && meaning.rank > 5 && values.length > 0 && values.every(value => /^\d+$/.test(value)))
    return isShared || isAmount ? undefined : meaning
  })
  const rankOf = (field: Field) => Math.min(...meanings.map(meaning => (meaning?.field === field ? meaning.rank : Infinity)))
  const bestName = Math.min(...NAME_FIELDS.map(rankOf))
  const fields = meanings.map((meaning, index): Field => {
    if (!meaning) return 'extra'
    const { field, rank } = meaning
    if (REPEATABLE_FIELDS.includes(field)) return field
    // The buyer's name must not stand in for, or be mixed with, the guest's.
    if (NAME_FIELDS.includes(field) && rank > bestName + 15) return 'extra'
    return meanings.findIndex(other => other?.field === field && other.rank === rankOf(field)) === index ? field : 'extra'
  })
  // Beside "Vorname", "Name" is the family name.
  const [hasFirst, hasLast] = [fields.includes('firstName'), fields.includes('lastName')]
  return hasFirst === hasLast ? fields : fields.map(field => (field !== 'name' ? field : hasFirst ? 'lastName' : 'firstName'))
}

function byContent(columns: Column[]): Field[] {
  const first = (test: (value: string) => boolean) =>
    columns.findIndex(({ values }) => values.length > 0 && values.filter(test).length > values.length * 0.7)
  const found = new Map<number, Field>([
    [first(value => /^(?=.*\d)[^\s@]{5,}$/.test(value)), 'code'],
    [first(value => /^[\p{L}\p{M}\s.,'’-]+$/u.test(value)), 'name'],
    [first(isEmail), 'email'],
  ])
  return columns.map((_, index) => found.get(index) ?? 'extra')
}

function problemOf({ headerRow, columns: mapped }: Layout, columns: Column[], head: TableRow[], options: ImportOptions) {
  const fields = mapped.map(({ field }) => field)
  const row = String(headerRow)
  if (head.length === 0) return problem('bad_file.empty')
  if (headerRow > 0 && !head.some(({ row }) => row === headerRow)) return problem('bad_input.empty_header_row', { row })
  if (options.columns && options.columns.length > columns.length)
    return problem('bad_input.too_many_columns', { given: String(options.columns.length), found: columns.length })
  if (headerRow === 0 && options.headerRow === undefined && !options.columns)
    return problem('no_header', { row: String(head[0]?.row) })

  const twice = fields.find((field, index) => !REPEATABLE_FIELDS.includes(field) && fields.indexOf(field) !== index)
  if (twice) return problem('bad_input.column_twice', { column: twice })
  if (!fields.some(field => [...NAME_FIELDS, 'email', 'code'].includes(field))) return problem('bad_file.no_guest_column')
  if (!options.columns) {
    const repeated = columns.find(
      ({ heading, values }, index) =>
        !REPEATABLE_FIELDS.includes(fields[index] ?? 'extra') &&
        columns.some(
          other =>
            other.heading.toLowerCase() === heading.toLowerCase() &&
            other.values.length > 0 &&
            other.values.join() !== values.join(),
        ),
    )
    if (repeated) return problem('ambiguous_columns.repeated', { row, heading: repeated.heading })
    if (
      !fields.some(field => NAME_FIELDS.includes(field)) &&
      columns.some(({ values }, index) => fields[index] === 'extra' && values.length > 0)
    )
      return problem('ambiguous_columns.no_name', { row })
  }

  const hasCodes = columns.some(({ values }, index) => fields[index] === 'code' && values.length > 0)
  const order = columns.find(
    ({ heading, values }) => values.length > 0 && (isOrderHeading(heading) || meaningOf(heading)?.field === 'code'),
  )
  if (hasCodes || !order || options.makeCodes) return undefined
  return problem('no_code_column', { heading: order.heading })
}
