import type { Field, Layout } from '#shared/api/import'
import { bookingCodeFault } from '#shared/codes/booking'
import type { Params } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { problem, type Problem, type ProblemKey } from '#shared/problem'
import { flag, type GuestDetails } from '#server/platform/db/schema'
import { GARBLED, isRemark, isTotal, oneLine, SPREADSHEET_ERROR, statusOf, unescapeFormula, yesOrNo } from './cell-values'
import { isEmail } from './header'
import type { TableRow } from './table'
import { openQuote } from './text/delimited'

export interface ListedGuest {
  row: number
  /** Empty where the list gives none. */
  code: string
  /** A detail is missing where the list does not state it, and an import then leaves it as it is. */
  details: Partial<Omit<GuestDetails, 'extra'>>
  /** The list has no status, and says only that this ticket is paid or not blocked. */
  liftsHold: boolean
  /** The cells of the extra columns, as a JSON list: one string takes far less memory than many. */
  extra: string
  /** Why the row is skipped. Its guest is still not reported as missing from the list. */
  fault?: Problem
  note?: Problem
}

export function rowReader({ columns, separator, headerRow }: Layout): (row: TableRow) => ListedGuest {
  const indexesOf = (wanted: Field) => columns.flatMap(({ field }, index) => (field === wanted ? [index] : []))
  const indexes = new Map(columns.map(({ field }, index) => [field, index]))
  const [extras, attentions] = [indexesOf('extra'), indexesOf('attention')]
  const headingOf = (field: Field) => columns[indexes.get(field) ?? -1]?.heading ?? ''

  return ({ row, cells }) => {
    let fault: Problem | undefined
    const skip = (key: ProblemKey, params?: Params) => void (fault ??= problem(key, params))
    const text = (field: Field): string | undefined => {
      const at = indexes.get(field)
      if (at === undefined || (separator && at >= cells.length)) return undefined
      const cell = unescapeFormula(cells[at] ?? '')
      if (!cell) return cell
      // A second stray quotation mark has closed the first, with whole rows between them.
      if (separator && /[\r\n]/.test(cell) && cell.split(separator).length >= Math.max(2, columns.length)) throw openQuote(row)
      if (SPREADSHEET_ERROR.test(cell)) skip('spreadsheet_error', { heading: headingOf(field), cell })
      if (field === 'code') return cell
      if (cell.length > LIMITS.nameLength) skip('cell_too_long', { heading: headingOf(field), max: LIMITS.nameLength })
      return oneLine(cell)
    }
    const checkbox = (field: Field): boolean | undefined => {
      const cell = text(field)
      const isYes = cell ? yesOrNo(cell) : undefined
      if (cell && isYes === undefined) skip('not_yes_or_no', { heading: headingOf(field), cell })
      // A box that nobody ticked is a no. Only in Foyer's own `shares` column does an empty cell change nothing.
      return cell === '' && field !== 'shares' ? false : isYes
    }

    const filled = cells.filter(Boolean)
    const [first = ''] = filled
    if (separator && cells.findLastIndex(Boolean) >= columns.length) skip('too_many_cells')
    if (headerRow && filled.length > 1 && cells.every((cell, index) => !cell || cell === columns[index]?.heading))
      skip('not_a_guest.headings')
    if (isTotal(filled)) skip('not_a_guest.total')

    const code = text('code') ?? ''
    const name = nameOf(text('name'), text('firstName'), text('lastName'))
    const email = text('email')?.replace(/^mailto:/i, '')
    if (filled.length === 1 && columns.length > 1 && (isRemark(first) || /\s/.test(code))) skip('not_a_guest.remark')
    if (!code && !name && !email) skip('not_a_guest.nameless')
    const codeFault = code ? bookingCodeFault(code) : undefined
    if (codeFault) skip(`unusable_code.${codeFault.cause}`, codeFault.params)
    if (/^\d([.,]\d+E\+?|E\+)\d+$/i.test(code)) skip('rounded_code', { cell: code })
    if (name && name.length > LIMITS.nameLength) skip('name_too_long', { max: LIMITS.nameLength })

    const statusCell = text('status')
    const stated = statusCell ? statusOf(statusCell) : undefined
    if (statusCell && !stated) skip('unknown_status', { cell: statusCell })
    const blocked = text('blocked')
    const paid = checkbox('paid')
    // Some shops name the reason for a block where others say yes.
    const isHeld = paid === false || (!!blocked && yesOrNo(blocked) !== false)
    const status = isHeld && stated !== 'cancelled' ? 'on_hold' : stated

    const optOut = checkbox('optOut')
    const consents = [checkbox('shares'), checkbox('consent'), optOut === undefined ? undefined : !optOut].filter(
      consent => consent !== undefined,
    )
    const remarks = attentions.filter(at => cells[at]).map(at => attentionOf(columns[at]?.heading ?? '', cells[at] ?? ''))
    const given = {
      name,
      email,
      company: text('company'),
      ticketType: text('ticketType'),
      status,
      shares: consents.length > 0 ? flag(consents.every(Boolean)) : undefined,
      attention: remarks.length > 0 ? remarks.filter(Boolean).join(' · ').slice(0, LIMITS.nameLength).toWellFormed() : undefined,
    }
    const details = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined))
    const extra = extras.length > 0 ? JSON.stringify(extras.map(at => unescapeFormula(cells[at] ?? ''))) : '[]'
    const isShort = !!separator && cells.length < columns.length
    const liftsHold = !status && (blocked !== undefined || paid !== undefined)
    return { row, code, details, liftsHold, extra, fault, note: noteOn(details, isShort) }
  }
}

function nameOf(full?: string, first?: string, last?: string): string | undefined {
  if (full || (first === undefined && last === undefined)) return full
  if (!first || !last) return first || last || ''
  // A "Name" beside only one part of it may be the whole name after all.
  if (last.startsWith(`${first} `)) return last
  return first.endsWith(` ${last}`) ? first : `${first} ${last}`
}

/** A note for the door. In a yes/no column such as VIP, yes shows the column's heading and no removes the note. */
function attentionOf(heading: string, cell: string): string {
  const isYes = yesOrNo(cell)
  return isYes === undefined ? cell.replace(/\s+/g, ' ') : isYes ? heading : ''
}

function noteOn({ name, email, company }: ListedGuest['details'], isShort: boolean): Problem | undefined {
  if (GARBLED.test(`${name} ${company}`)) return problem('garbled_text')
  if (email && !isEmail(email)) return problem('malformed_email', { email })
  if (name === '') return problem('no_name')
  return isShort ? problem('too_few_cells') : undefined
}
