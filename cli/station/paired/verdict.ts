import type { Direction, Gate } from '#shared/admission/model'
import type { ScanResult } from '#shared/api/scans'
import { serverNow, type SyncState } from '#shared/sync/store'
import { describeMoment } from '#shared/time'
import type { Output } from '../output'

export interface Answer extends Pick<ScanResult, 'outcome' | 'guest' | 'first'> {
  /** Missing while nobody has decided, and the outcome is `stored`. */
  decidedBy?: 'server' | 'station'
}

interface Circumstances {
  scan: { id: string; code: string; scannedAt: string; direction: Direction }
  gate: Gate | undefined
  mode: string
  source: string
}

export function printVerdict(output: Output, held: SyncState, answer: Answer, { scan, gate, mode, source }: Circumstances): void {
  const { outcome, guest, first, decidedBy } = answer
  const { id, code, scannedAt, direction } = scan
  const { gates = [], timezone = 'UTC' } = held.fair ?? {}
  const moment = (at: number) => describeMoment(at, timezone, serverNow(held))
  const isInDoubt = outcome === 'unknown_code' && decidedBy === 'station' && !held.roster?.complete
  const words = [
    moment(Date.parse(scannedAt)),
    outcome.replaceAll('_', ' ').toUpperCase(),
    guest ? [guest.name, guest.ticketType, guest.company].filter(Boolean).join(' · ') : code,
    first && `first in: ${[moment(first.at), gates.find(known => known.id === first.gateId)?.name].filter(Boolean).join(', ')}`,
    guest?.attention && `NOTE: ${guest.attention}`,
    isInDoubt && 'The guest list is not all here yet.',
    decidedBy !== 'server' && '(offline)',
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
