import { decide, type Decision } from '../admission/decide'
import { isOutcome, type Direction, type Gate, type RosterGuest } from '../admission/model'
import type { Scan, ScanResult } from '../api/scans'
import { mergedHistory, scansIn } from './history'
import { newItem, type Item } from './items'
import { acknowledge, commit, type Device, type Identity } from './store'

const SERVER_WAIT_MS = 300
// Until a device's first sync its roster is empty too, so these rules decide nothing.
const NO_RULES = { entry: 'once', ticketTypes: [], hours: [] } satisfies Omit<Gate, 'id' | 'name'>

interface Case {
  identity: Identity
  scan: Scan & { direction: Direction }
  badge: { revoked: boolean; guest: RosterGuest } | undefined
  /** What the outbox holds of this guest. */
  earlier: Item[]
  gate: Gate | undefined
  timezone: string | undefined
}

export interface Verdict extends Decision {
  scan: { id: string; code: string }
  guest?: ScanResult['guest']
}

export interface CheckIn {
  verdict: Verdict
  isUnsent: boolean
  /** The device's own bookkeeping, which need not delay the screen but must precede the next scan. */
  settled: Promise<void>
}

/** Decides on one badge. The verdict is stored, here or on the server, when this returns; if it cannot be, this throws. */
export async function judge(device: Device, { identity, scan, badge, earlier, gate, timezone = 'UTC' }: Case): Promise<CheckIn> {
  const { store } = device

  if (device.clientOf().isHealthy()) {
    const question = newItem(identity, { kind: 'scan', body: scan }, badge?.guest.id)
    const sent = [...earlier.filter(({ state, deviceId }) => state === 'unsent' && deviceId === identity.id), question]
    const [asked, stored] = await Promise.allSettled([askServer(device, identity, sent), commit(store, question)])
    const results = asked.status === 'fulfilled' ? asked.value : []
    const answer = results.find(({ id }) => id === scan.id)
    if (answer && isOutcome(answer.outcome)) {
      const { outcome, guest, first } = answer
      const settled = stored.status === 'fulfilled' ? acknowledge(store, sent, results) : Promise.reject(stored.reason)
      return { verdict: { outcome, guest, first, scan }, isUnsent: false, settled }
    }
  }

  const decision = decide({
    badge: badge && { ...badge.guest, revoked: badge.revoked },
    history: badge ? mergedHistory(badge.guest, earlier) : [],
    gate: gate ?? NO_RULES,
    direction: scan.direction,
    at: Date.parse(scan.scannedAt),
    timezone,
  })
  await commit(store, newItem(identity, { kind: 'scan', body: { ...scan, shown: decision.outcome } }, badge?.guest.id))
  return { verdict: { ...decision, guest: badge?.guest, scan }, isUnsent: true, settled: Promise.resolve() }
}

/** No results, if the server is too slow. The request goes on: the same id again does no harm. */
export function askServer({ clientOf }: Device, { token }: Identity, items: Item[]): Promise<ScanResult[]> {
  const api = clientOf()
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      api.markUnhealthy()
      resolve([])
    }, SERVER_WAIT_MS)
    api('POST /scans', { token, body: { scans: scansIn(items).map(({ body }) => body), details: true } })
      .then(({ results }) => resolve(results), reject)
      .finally(() => clearTimeout(timer))
  })
}
