import type { Direction, Gate } from '#shared/admission/model'
import type { ScanResult } from '#shared/api/scans'
import { isMessageKey, joinFacts, t } from '#shared/i18n'
import { serverNow, type SyncState } from '#shared/sync/store'
import { describeMoment } from '#shared/time'
import type { Output } from '../output'

export interface PrintedVerdict extends Pick<ScanResult, 'outcome' | 'guest' | 'first'> {
  /** Missing while nobody has decided, and the outcome is `stored`. */
  decidedBy?: 'server' | 'station'
}

interface ScanContext {
  scan: { id: string; code: string; scannedAt: string; direction: Direction }
  gate: Gate | undefined
  mode: string
  source: string
}

/** A newer server may know outcomes that the catalogue lacks. */
function describeOutcome(outcome: string): string {
  const key = `command.outcome.${outcome}`
  return isMessageKey(key) ? t(key) : outcome.replaceAll('_', ' ').toUpperCase()
}

export function printVerdict(
  output: Output,
  stored: SyncState,
  answer: PrintedVerdict,
  { scan, gate, mode, source }: ScanContext,
): void {
  const { outcome, guest, first, decidedBy } = answer
  const { id, code, scannedAt, direction } = scan
  const { gates = [], timezone = 'UTC' } = stored.fair ?? {}
  const moment = (at: number) => describeMoment(at, timezone, serverNow(stored))
  const isInDoubt = outcome === 'unknown_code' && decidedBy === 'station' && !stored.roster?.complete
  const words = [
    moment(Date.parse(scannedAt)),
    describeOutcome(outcome),
    guest ? joinFacts(guest.name, guest.ticketType, guest.company) : code,
    first &&
      t('command.verdict.firstIn', {
        when: [moment(first.at), gates.find(known => known.id === first.gateId)?.name].filter(Boolean).join(', '),
      }),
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
      decidedBy,
      scannedAt,
      direction,
      gate: gate?.name,
      mode,
      source,
      guest: guest && {
        id: guest.id,
        name: guest.name,
        company: guest.company,
        ticketType: guest.ticketType,
        attention: guest.attention,
      },
      first: first && { at: new Date(first.at).toISOString(), gateId: first.gateId },
    },
    words.filter(Boolean).join('  '),
  )
}
