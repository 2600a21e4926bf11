import { decide, type Decision } from '#shared/admission/decide'
import { directionOf } from '#shared/admission/history'
import { isOutcome, type Direction, type Gate, type Passage } from '#shared/admission/model'
import { ScanResults, type ScanResult } from '#shared/api/scans'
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
  guest?: ScanResult['guest']
}

export interface CheckIn {
  verdict: Verdict
  isUnsent: boolean
  /** The phone's own bookkeeping, which need not delay the screen but must precede the next scan. */
  settled: Promise<void>
}

/** Decides on one badge. The verdict is stored, here or on the server, when this returns; if it cannot be, this throws. */
export async function checkIn(
  { phone, identity, gate, direction }: Door,
  code: string,
  badge: HeldBadge | undefined,
): Promise<CheckIn> {
  const at = serverNow(phone)
  const earlier = badge ? await itemsOfGuest(badge.guest.id) : []
  const scan = {
    id: newId(),
    code,
    scannedAt: new Date(at).toISOString(),
    eventId: identity.eventId,
    gateId: gate?.id,
    direction,
  }

  if (linkIsHealthy()) {
    const question = newItem(identity, { kind: 'scan', body: scan }, badge?.guest.id)
    const sent = [...earlier.filter(({ state, deviceId }) => state === 'unsent' && deviceId === identity.id), question]
    const [stored, asked] = await Promise.allSettled([commit(question), askServer(identity, sent)])
    const results = asked.status === 'fulfilled' ? asked.value : []
    const answer = results.find(({ id }) => id === scan.id)
    if (answer && isOutcome(answer.outcome)) {
      const { outcome, guest, first } = answer
      const settled = stored.status === 'fulfilled' ? acknowledge(sent, results) : Promise.reject(stored.reason)
      return { verdict: { outcome, guest, first }, isUnsent: false, settled }
    }
  }

  const decision = decide({
    badge: badge && { ...badge.guest, revoked: badge.revoked },
    history: mergedHistory(badge?.guest.passages ?? [], earlier),
    gate: gate ?? NO_RULES,
    direction,
    at,
    timezone: phone.fair?.timezone ?? 'UTC',
  })
  await commit(newItem(identity, { kind: 'scan', body: { ...scan, shown: decision.outcome } }, badge?.guest.id))
  return { verdict: { ...decision, guest: badge?.guest }, isUnsent: true, settled: Promise.resolve() }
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

/** The roster's passages, and this phone's own that the roster does not have yet. */
function mergedHistory(synced: Passage[], items: Item[]): Passage[] {
  const own = items.flatMap((item): Passage[] => {
    if (item.kind !== 'scan' || synced.some(({ id }) => id === item.id)) return []
    const direction = directionOf(item.body.shown ?? item.answer)
    return direction ? [{ id: item.id, direction, at: Date.parse(item.body.scannedAt), gateId: item.body.gateId ?? '' }] : []
  })
  return [...synced, ...own]
}
