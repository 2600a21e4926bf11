import { daysOfType } from '#shared/admission/calendar'
import type { Direction, Gate } from '#shared/admission/model'
import type { ScanResult } from '#shared/api/scans'
import { describeCause, describeGroup, describeSeats } from '#shared/door/wording'
import { isMessageKey, joinFacts, t } from '#shared/i18n'
import { serverNow, type SyncState } from '#shared/sync/store'
import { describeMoment } from '#shared/time'
import type { Output } from '../output'

export interface PrintedVerdict extends Pick<ScanResult, 'outcome' | 'cause' | 'guest' | 'first' | 'group' | 'seats'> {
  /** Missing while nobody has decided, and the outcome is `stored`. */
  decidedBy?: 'server' | 'station'
}

interface ScanContext {
  scan: { id: string; code: string; scannedAt: string; direction: Direction; sessionId?: string | null }
  gate: Gate | undefined
  mode: string
  source: string
}

/** A newer server may know outcomes that the catalogue lacks. */
export function describeOutcome({ outcome, cause }: Pick<PrintedVerdict, 'outcome' | 'cause'>): string {
  const key = `command.outcome.${cause ?? outcome}`
  return isMessageKey(key) ? t(key) : outcome.replaceAll('_', ' ').toUpperCase()
}

/** "2 of 3" and the seats that are left, where the verdict has them. */
export function describeCounts({ outcome, cause, group, seats }: PrintedVerdict): (string | undefined)[] {
  return [group && describeGroup(group, outcome), seats && cause !== 'full' ? describeSeats(seats) : undefined]
}

export function printVerdict(
  output: Output,
  stored: SyncState,
  answer: PrintedVerdict,
  { scan, gate, mode, source }: ScanContext,
): void {
  const { outcome, cause, guest, first, group, seats, decidedBy } = answer
  const { id, code, scannedAt, direction } = scan
  const { gates = [], timezone = 'UTC' } = stored.fair ?? {}
  const session = stored.fair?.sessions?.find(known => known.id === scan.sessionId)
  const moment = (at: number) => describeMoment(at, timezone, serverNow(stored))
  const isInDoubt = outcome === 'unknown_code' && decidedBy === 'station' && !stored.roster?.complete
  const words = [
    moment(Date.parse(scannedAt)),
    describeOutcome(answer),
    guest ? joinFacts(guest.name, guest.ticketType, guest.company) : code,
    describeCause(answer, { venue: stored.fair, gate, session }),
    ...describeCounts(answer),
    session && t('command.verdict.session', { name: session.name }),
    first &&
      t('command.verdict.firstIn', {
        when: [moment(first.at), gates.find(known => known.id === first.gateId)?.name].filter(Boolean).join(', '),
      }),
    ...(guest?.answers ?? []).map(({ field, value }) => t('command.verdict.answer', { field, value })),
    guest?.attention && t('command.verdict.note', { note: guest.attention }),
    isInDoubt && t('command.verdict.rosterIncomplete'),
    decidedBy !== 'server' && t('command.verdict.offline'),
  ]
  output.result(
    'scan',
    {
      id,
      code,
      outcome,
      cause,
      decidedBy,
      scannedAt,
      direction,
      gate: gate?.name,
      session: session && { id: session.id, name: session.name },
      mode,
      source,
      guest: guest && {
        id: guest.id,
        name: guest.name,
        company: guest.company,
        ticketType: guest.ticketType,
        attention: guest.attention,
        days: stored.fair && daysOfType(stored.fair, guest.ticketType),
        answers: guest.answers,
      },
      first: first && { at: new Date(first.at).toISOString(), gateId: first.gateId },
      group,
      seats,
    },
    words.filter(Boolean).join('  '),
  )
}
