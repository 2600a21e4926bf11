import type { Field, Layout } from '#shared/api/import'
import { bookingCodeFault } from '#shared/codes/booking'
import { t } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { flag } from '#server/platform/db/schema'
import type { GuestDetails } from '#server/features/guests/rows'
import { answerOf, statusOf } from './cell-values'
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
  /** Why the row is skipped. Its guest still counts as listed. */
  fault?: string
  note?: string
}

export const ROUNDED = 'A spreadsheet has rounded its code'
const SPREADSHEET_ERROR = /^#(N\/A|NV|(REF|BEZUG|VALUE|WERT|DIV\/0|NUM|ZAHL|NULL|SPILL)!|NAME\?|#{3,})$/
const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt(summe)?|anzahl)(\s*:.*|\s+\d.*)?$/i
// UTF-8 that some program has already read as Windows-1252, or letters that it has lost.
const GARBLED = /\ufffd|[ÃÅÄ][\x80-\xbfŸœ–„‚™]|\p{L}\?+\p{L}|\?\?/u

/** Takes off what programs add to keep a spreadsheet from calculating with a cell. */
function unguard(cell: string): string {
  if (cell.startsWith("'")) return /^'([=+\-@＝＋－＠]|\d+$)/.test(cell) ? cell.slice(1) : cell
  return cell.startsWith('="') && cell.endsWith('"') ? cell.slice(2, -1) : cell
}

export function rowReader({ columns, separator, headerRow }: Layout): (row: TableRow) => ListedGuest {
  const placesOf = (wanted: Field) => columns.flatMap(({ field }, index) => (field === wanted ? [index] : []))
  const places = new Map(columns.map(({ field }, index) => [field, index]))
  const [extras, attentions] = [placesOf('extra'), placesOf('attention')]
  const headingOf = (field: Field) => columns[places.get(field) ?? -1]?.heading

  return ({ row, cells }) => {
    let fault: string | undefined
    const skip = (reason: string) => void (fault ??= reason)
    const text = (field: Field): string | undefined => {
      const place = places.get(field)
      if (place === undefined || (separator && place >= cells.length)) return undefined
      const cell = unguard(cells[place] ?? '')
      if (!cell) return cell
      // A second stray quotation mark has closed the first, with whole rows between them.
      if (separator && /[\r\n]/.test(cell) && cell.split(separator).length >= Math.max(2, columns.length)) throw openQuote(row)
      if (SPREADSHEET_ERROR.test(cell)) skip(`Its "${headingOf(field)}" is the spreadsheet error ${cell}.`)
      if (field === 'code') return cell
      if (cell.length > LIMITS.nameLength) skip(`Its "${headingOf(field)}" has more than ${LIMITS.nameLength} characters.`)
      return /[^ -~]| {2}/.test(cell)
        ? cell
            .replace(/(?:[^\S\u3000]|\p{Cc})+/gu, ' ')
            .trim()
            .normalize()
        : cell
    }
    const answer = (field: Field): boolean | undefined => {
      const cell = text(field)
      const said = cell ? answerOf(cell) : undefined
      if (cell && said === undefined) skip(`Its "${headingOf(field)}" must be yes or no, not "${cell}".`)
      // A box that nobody ticked is a no. Foyer's own column may be left empty for "as before".
      return cell === '' && field !== 'shares' ? false : said
    }

    const filled = cells.filter(Boolean)
    const [first = ''] = filled
    if (separator && cells.findLastIndex(Boolean) >= columns.length)
      skip('It has more cells than the header. A cell that holds the separator needs quotation marks.')
    if (headerRow && filled.length > 1 && cells.every((cell, index) => !cell || cell === columns[index]?.heading))
      skip('It repeats the headings.')
    if (TOTAL.test(first) && filled.slice(1).every(cell => !/\p{L}{4}/u.test(cell))) skip('It is a total, not a guest.')

    const code = text('code') ?? ''
    const name = nameOf(text('name'), text('firstName'), text('lastName'))
    const email = text('email')?.replace(/^mailto:/i, '')
    if (filled.length === 1 && columns.length > 1 && (/^(#|\/\/)\s|^```|^[^\p{L}\p{N}]+$/u.test(first) || /\s/.test(code)))
      skip('It is a remark, not a guest.')
    if (!code && !name && !email) skip('It has no name, email address or code.')
    const codeFault = code ? bookingCodeFault(code) : undefined
    if (codeFault) skip(t(`bookingCode.inRow.${codeFault.cause}`, codeFault.params))
    if (/^\d([.,]\d+E\+?|E\+)\d+$/i.test(code))
      skip(`${ROUNDED} to ${code}, and the digits are lost. Export the list again, and import it without saving it in between.`)
    if (name && name.length > LIMITS.nameLength) skip(`Its name has more than ${LIMITS.nameLength} characters.`)

    const statusCell = text('status')
    const stated = statusCell ? statusOf(statusCell) : undefined
    if (statusCell && !stated) skip(`Its status "${statusCell}" is not known. Use valid, on_hold or cancelled.`)
    const blocked = text('blocked')
    const paid = answer('paid')
    // Some shops name the reason for a block where others say yes.
    const isHeld = paid === false || (!!blocked && answerOf(blocked) !== false)
    const status = isHeld && stated !== 'cancelled' ? 'on_hold' : stated

    const optOut = answer('optOut')
    const wishes = [answer('shares'), answer('consent'), optOut === undefined ? undefined : !optOut].filter(
      wish => wish !== undefined,
    )
    const remarks = attentions
      .filter(place => cells[place])
      .map(place => attentionOf(columns[place]?.heading ?? '', cells[place] ?? ''))
    const stating = {
      name,
      email,
      company: text('company'),
      ticketType: text('ticketType'),
      status,
      shares: wishes.length > 0 ? flag(wishes.every(Boolean)) : undefined,
      attention: remarks.length > 0 ? remarks.filter(Boolean).join(' · ').slice(0, LIMITS.nameLength).toWellFormed() : undefined,
    }
    const details = Object.fromEntries(Object.entries(stating).filter(([, value]) => value !== undefined))
    const extra = extras.length > 0 ? JSON.stringify(extras.map(place => unguard(cells[place] ?? ''))) : '[]'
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

/** A ticked column shows its heading at the door, and any other its text. */
function attentionOf(heading: string, cell: string): string {
  const said = answerOf(cell)
  return said === undefined ? cell.replace(/\s+/g, ' ') : said ? heading : ''
}

function noteOn({ name, email, company }: ListedGuest['details'], isShort: boolean): string | undefined {
  if (GARBLED.test(`${name} ${company}`))
    return 'Its name or company was garbled before the file was saved. Export the list again as UTF-8.'
  if (email && !isEmail(email)) return `"${email}" is not an email address.`
  if (name === '') return 'It has no name.'
  return isShort ? 'It has fewer cells than the header. If it is the last row, the file may be cut short.' : undefined
}
