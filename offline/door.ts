import { decide, type Decision } from '#shared/admission/decide'
import { isOutcome, type Direction, type Gate } from '#shared/admission/model'
import { ScanResults, type ScanResult } from '#shared/api/scans'
import { mergedHistory } from './door-history'
import { newId } from './ids'
import { serverNow, type Phone } from './meta'
import { acknowledge, commit, itemsOfGuest, newItem } from './outbox'
import type { Identity, Item } from './records'
import { doubtLink, linkIsHealthy, request } from './request'
import type { HeldBadge } from './roster'

const SERVER_WAIT_MS = 300
// Until a phone's first sync its roster is empty too, so these rules decide nothing.
const NO_RULES = { entry: 'once', ticketTypes: [], hours: [] } satisfies Omit<Gate, 'id' | 'name'>

export interface Door {
  phone: Phone
  identity: Identity
  gate: Gate | undefined
  direction: Direction
}

export interface Verdict extends Decision {
  scan: { id: string; code: string }
  guest?: ScanResult['guest']
}

export interface CheckIn {
  verdict: Verdict
  isUnsent: boolean
  /** The phone's own bookkeeping, which need not delay the screen but must precede the next scan. */
  settled: Promise<void>
}

/** Decides on one badge. The verdict is stored, here or on the server, when this returns; if it cannot be, this throws. */
export async function checkIn(door: Door, code: string, badge: HeldBadge | undefined): Promise<CheckIn> {
  const { phone, identity, gate, direction } = door
  const earlier = badge ? await itemsOfGuest(badge.guest.id) : []
  const scan = newScan(door, code)

  if (linkIsHealthy()) {
    const question = newItem(identity, { kind: 'scan', body: scan }, badge?.guest.id)
    const sent = [...earlier.filter(({ state, deviceId }) => state === 'unsent' && deviceId === identity.id), question]
    const [asked, stored] = await Promise.allSettled([askServer(identity, sent), commit(question)])
    const results = asked.status === 'fulfilled' ? asked.value : []
    const answer = results.find(({ id }) => id === scan.id)
    if (answer && isOutcome(answer.outcome)) {
      const { outcome, guest, first } = answer
      const settled = stored.status === 'fulfilled' ? acknowledge(sent, results) : Promise.reject(stored.reason)
      return { verdict: { outcome, guest, first, scan }, isUnsent: false, settled }
    }
  }

  const decision = decide({
    badge: badge && { ...badge.guest, revoked: badge.revoked },
    history: badge ? mergedHistory(badge.guest, earlier) : [],
    gate: gate ?? NO_RULES,
    direction,
    at: Date.parse(scan.scannedAt),
    timezone: phone.fair?.timezone ?? 'UTC',
  })
  await commit(newItem(identity, { kind: 'scan', body: { ...scan, shown: decision.outcome } }, badge?.guest.id))
  return { verdict: { ...decision, guest: badge?.guest, scan }, isUnsent: true, settled: Promise.resolve() }
}

/** Lets a refused guest in. The organiser sees it among the conflicts, with this reason. */
export async function admitAnyway(door: Door, { scan: { code }, guest }: Verdict, override: string): Promise<Verdict> {
  const scan = { ...newScan(door, code), direction: 'in', shown: 'admitted', override } as const
  await commit(newItem(door.identity, { kind: 'scan', body: scan }, guest?.id))
  return { outcome: 'admitted', guest, scan }
}

/** Takes back an entry or an exit. */
export function undo(door: Door, { scan, guest }: Pick<Verdict, 'scan' | 'guest'>): Promise<void> {
  return commit(newItem(door.identity, { kind: 'scan', body: { ...newScan(door, scan.code), undoes: scan.id } }, guest?.id))
}

function newScan({ phone, identity, gate, direction }: Door, code: string) {
  const scannedAt = new Date(serverNow(phone)).toISOString()
  return { id: newId(), code, scannedAt, eventId: identity.eventId, gateId: gate?.id, direction }
}

/** No results, if the server is too slow. The request goes on: the same id again does no harm. */
function askServer({ token }: Identity, items: Item[]): Promise<ScanResult[]> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      doubtLink()
      resolve([])
    }, SERVER_WAIT_MS)
    request({ path: '/scans', token, body: { scans: items.map(({ body }) => body), details: true } }, ScanResults)
      .then(({ results }) => resolve(results), reject)
      .finally(() => clearTimeout(timer))
  })
}
