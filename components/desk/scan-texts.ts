// How the desk words a scan of the log.
import type { DeskScan } from '#shared/api/dashboard'
import { joinFacts, t } from '#shared/i18n'
import { describeMoment } from '#shared/time'
import { outcomeName } from '~/components/scan/outcomes'

export const verdictOf = ({ undoes, shown, outcome }: DeskScan) => (undoes ? 'undone' : (shown ?? outcome))

/** A refusal is named by its cause, where it has one. */
export function describeVerdict(scan: DeskScan): string {
  const verdict = verdictOf(scan)
  const { cause, outcome } = scan
  return cause && verdict === outcome && verdict !== 'admitted' ? t(`desk.scan.cause.${cause}`) : outcomeName(verdict)
}

/** Erasing a guest blanks the codes in their scans. */
export const isOfErasedGuest = ({ code }: DeskScan) => code === ''

export const describeHolder = (scan: DeskScan) =>
  isOfErasedGuest(scan) ? t('desk.scan.erasedGuest') : scan.guestName || scan.code

/** The area or the session, and the gate or the stand. */
export const describeScanPlace = ({ areaName, place }: DeskScan) => joinFacts(areaName, place !== areaName && place)

/** Which rule an admission broke. */
export function describeConflict({ outcome, cause, first }: DeskScan, timezone: string): string {
  if (first) {
    const time = describeMoment(first.scannedAt, timezone)
    return t('desk.scan.since', { outcome: outcomeName('already_in'), time, place: first.place })
  }
  return cause ? t(`desk.scan.cause.${cause}`) : outcomeName(outcome === 'admitted' ? 'already_in' : outcome)
}
