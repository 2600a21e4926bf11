import { GUEST_STATUSES } from '#shared/admission/model'
import type { ImportReport } from '#shared/api/events'
import { bookingCodeFault } from '#shared/codes/booking'
import { LIMITS } from '#shared/limits'
import type { GuestRow } from '../db/schema'
import { badInput } from '../refusal'
import { readTable } from './read-table'

/** A detail is missing where the file has no column for it, and an import then leaves it as it is. */
export type Details = Partial<Pick<GuestRow, 'name' | 'email' | 'company' | 'ticketType' | 'status' | 'shares'>>

export interface ListedGuest {
  row: number
  code: string
  details: Details
}

const COLUMNS = ['code', 'name', 'email', 'company', 'tickettype', 'status', 'shares'] as const
type Cells = Partial<Record<(typeof COLUMNS)[number], string>>

const ANSWERS = new Map<string, 0 | 1>([
  ['yes', 1],
  ['true', 1],
  ['1', 1],
  ['no', 0],
  ['false', 0],
  ['0', 0],
])

export function readGuestList(bytes: Buffer): { guests: ListedGuest[] } & Pick<ImportReport, 'skipped' | 'warnings'> {
  const [header, ...rows] = readTable(bytes)
  if (!header) throw badInput('The file is empty.', 'bad_file')
  const columns = header.cells.map(heading => COLUMNS.find(column => column === heading.toLowerCase().replace(/[\s_-]/g, '')))
  if (!columns.includes('code') || !columns.includes('name')) {
    throw badInput(
      `Row ${header.row} must name the columns, as in "code,name,email,company". It lacks "${columns.includes('code') ? 'name' : 'code'}".`,
      'bad_file',
    )
  }
  const repeated = columns.find((column, index) => column && columns.indexOf(column) !== index)
  if (repeated) throw badInput(`Row ${header.row} names the column "${repeated}" twice.`, 'bad_file')

  const guests = new Map<string, ListedGuest>()
  const skipped: ImportReport['skipped'] = []
  for (const { row, cells } of rows) {
    const read = cells.slice(columns.length).some(Boolean)
      ? 'It has more cells than the header. A cell that holds the separator needs quotation marks.'
      : readGuest(Object.fromEntries(columns.flatMap((column, index) => (column ? [[column, cells[index] ?? '']] : []))))
    if (typeof read === 'string') skipped.push({ row, reason: read })
    else if (guests.has(read.code)) skipped.push({ row, reason: `Its code is already in row ${guests.get(read.code)?.row}.` })
    else guests.set(read.code, { row, ...read })
  }
  const ignored = header.cells.filter((heading, index) => heading && !columns[index])
  const nameless = [...guests.values()].filter(({ details }) => !details.name)
  const warnings = [
    ignored.length > 0 && `These columns were not imported: ${ignored.join(', ')}.`,
    rows.length === 0 && 'The file has a header and no guests.',
    nameless[0] && `Guests without a name: ${nameless.length}, the first in row ${nameless[0].row}.`,
  ]
  return { guests: [...guests.values()], skipped, warnings: warnings.filter(warning => typeof warning === 'string') }
}

/** The guest in one row, or the reason to skip it. */
function readGuest({
  code = '',
  name,
  email,
  company,
  tickettype: ticketType,
  ...cells
}: Cells): Omit<ListedGuest, 'row'> | string {
  const fault = bookingCodeFault(code)
  if (fault) return `Its code ${fault}.`
  if (/^\d[.,]\d+E\+\d+$/i.test(code))
    return `A spreadsheet has rounded its code to ${code}. Export the list again with the column as text.`
  if ([name, email, company, ticketType].some(cell => cell && cell.length > LIMITS.nameLength))
    return `A cell has more than ${LIMITS.nameLength} characters.`

  const status = GUEST_STATUSES.find(known => known === cells.status?.toLowerCase().replace(' ', '_'))
  if (cells.status && !status) return `Its status must be one of ${GUEST_STATUSES.join(', ')}.`
  const shares = ANSWERS.get(cells.shares?.toLowerCase() ?? '')
  if (cells.shares && shares === undefined) return 'Its "shares" must be yes or no.'

  const details = Object.entries({ name, email, company, ticketType, status, shares }).filter(([, value]) => value !== undefined)
  return { code, details: Object.fromEntries(details) }
}
