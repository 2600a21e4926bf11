import type { GuestStatus } from '#shared/admission/model'
import { searchTerms } from '#shared/search'

const words = <T>(meaning: T, list: string) => list.split(/\s+/).map(word => [word, meaning] as const)

const STATUSES = new Map<string, GuestStatus>([
  ...words<GuestStatus>(
    'valid',
    `valid active approved confirmed paid free complete completed attending going registered accepted booked issued ok yes
    checkedin notcheckedin checkedout attended gultig aktiv bezahlt bestatigt genehmigt angemeldet registriert zugesagt
    zusage gebucht abgeschlossen kostenlos teilnehmend nimmtteil eingecheckt ja`,
  ),
  ...words<GuestStatus>(
    'on_hold',
    `onhold hold pending pendingapproval approvalpending pendingpayment paymentpending awaitingpayment awaitingofflinepayment
    awaitingapproval requiresapproval unpaid notpaid unconfirmed waitlist waitlisted waitinglist invited reserved blocked maybe
    tentative open ausstehend zahlungausstehend freigabeausstehend offen unbezahlt nichtbezahlt unbestatigt warteliste wartend
    eingeladen reserviert gesperrt vielleicht`,
  ),
  ...words<GuestStatus>(
    'cancelled',
    `cancelled canceled refunded declined rejected denied expired void voided deleted revoked invalid inactive transferred
    abandoned notattending notgoing no storniert storno erstattet zuruckerstattet ruckerstattet abgelehnt abgesagt absage
    abgemeldet abgelaufen geloscht ungultig inaktiv nimmtnichtteil nein`,
  ),
])

const YES_OR_NO = new Map([
  ...words(true, 'yes y true 1 x on checked agreed accepted granted optin optedin ja j wahr zugestimmt erteilt einverstanden'),
  ...words(false, 'no n false 0 off unchecked declined denied optout optedout nein falsch abgelehnt widersprochen'),
])

const squash = (cell: string) => searchTerms(cell).join('')

export function statusOf(cell: string): GuestStatus | undefined {
  return STATUSES.get(cell) ?? STATUSES.get(squash(cell))
}

export function yesOrNo(cell: string): boolean | undefined {
  return /^[✓✔☑✅]/u.test(cell) || YES_OR_NO.get(squash(cell))
}

export const SPREADSHEET_ERROR = /^#(N\/A|NV|(REF|BEZUG|VALUE|WERT|DIV\/0|NUM|ZAHL|NULL|SPILL)!|NAME\?|#{3,})$/
const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt(summe)?|anzahl)(\s*:.*|\s+\d.*)?$/i
// UTF-8 that some program has already read as Windows-1252, or letters that it has lost.
export const GARBLED = /\ufffd|[ÃÅÄ][\x80-\xbfŸœ–„‚™]|\p{L}\?+\p{L}|\?\?/u

/** Takes off what programs add to keep a spreadsheet from calculating with a cell. */
export function unescapeFormula(cell: string): string {
  if (cell.startsWith("'")) return /^'([=+\-@＝＋－＠]|\d+$)/.test(cell) ? cell.slice(1) : cell
  return cell.startsWith('="') && cell.endsWith('"') ? cell.slice(2, -1) : cell
}

export function oneLine(cell: string): string {
  return /[^ -~]| {2}/.test(cell)
    ? cell
        .replace(/(?:[^\S\u3000]|\p{Cc})+/gu, ' ')
        .trim()
        .normalize()
    : cell
}

/** Whether these, a row's cells that are not empty, sum up the rows above. */
export function isTotal([first = '', ...rest]: string[]): boolean {
  return TOTAL.test(first) && rest.every(cell => !/\p{L}{4}/u.test(cell))
}

/** Whether a cell that stands alone in its row is a comment or a ruled line. */
export function isRemark(cell: string): boolean {
  return /^(#|\/\/)\s|^```|^[^\p{L}\p{N}]+$/u.test(cell)
}
