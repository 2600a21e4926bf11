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
