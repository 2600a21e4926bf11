import { decide, type Decision } from '../admission/decide'
import { isOutcome, type Direction, type Gate, type RosterGuest } from '../admission/model'
import { rulesAt, type Rules, type Venue } from '../admission/rules'
import type { Scan, ScanResult } from '../api/scans'
import { mergedHistory, scansIn } from './history'
import { newItem, type Item } from './items'
import { changesBetween, seatsTaken, withAnswer, withOwnScan } from './seats'
import { acknowledge, commit, type Device, type Identity, type SyncStore } from './store'

const SERVER_WAIT_MS = 300
// Until a device's first sync its roster is empty too, so these decide nothing.
const NO_RULES: Rules = { entry: 'once', ticketTypes: [], hours: [] }
const NO_VENUE: Venue = { timezone: 'UTC', gates: [] }

/** One scan at a door. Its `sessionId` is the holder's choice, if they made one. */
export interface DoorScan {
  identity: Identity
  scan: Scan & { direction: Direction }
  badge: { revoked: boolean; guest: RosterGuest } | undefined
  /** What the outbox holds of this guest. */
  earlier: Item[]
  gate: Gate | undefined
  venue: Venue | undefined
}

export interface Verdict extends Decision {
  scan: Pick<Scan, 'id' | 'code' | 'sessionId'>
  guest?: ScanResult['guest']
}

export interface CheckIn {
  verdict: Verdict
  isUnsent: boolean
  /** The device's own bookkeeping, which need not delay the screen but must precede the next scan. */
  settled: Promise<void>
}

/** The scan with the rules that hold for it, and the session that those chose. */
function prepare({ identity, badge, gate, venue = NO_VENUE, ...given }: DoorScan) {
  const at = Date.parse(given.scan.scannedAt)
  const rules = gate ? rulesAt(venue, gate, at, given.scan.sessionId) : NO_RULES
  const scan = { ...given.scan, sessionId: rules.session?.id }
  const itemOf = (body: Scan): Item => ({ ...newItem(identity, { kind: 'scan', body }, badge?.guest.id), areaId: rules.areaId })
  return { at, rules, scan, venue, itemOf }
}

/** Decides on one badge. The verdict is stored, here or on the server, when this returns; if it cannot be, this throws. */
export async function judge(device: Device, doorScan: DoorScan): Promise<CheckIn> {
  const { store } = device
  const { identity, badge, earlier } = doorScan
  const { at, rules, scan, venue, itemOf } = prepare(doorScan)
  const { areaId = '' } = rules

  if (device.clientOf().isHealthy()) {
    const question = itemOf(scan)
    const sent = [...earlier.filter(({ state, deviceId }) => state === 'unsent' && deviceId === identity.id), question]
    const [asked, stored] = await Promise.allSettled([askServer(device, identity, sent), commit(store, question)])
    const results = asked.status === 'fulfilled' ? asked.value : []
    const answer = results.find(({ id }) => id === scan.id)
    if (answer && isOutcome(answer.outcome)) {
      const { outcome, cause, guest, first, group, seats } = answer
      const settle = async () => {
        if (stored.status === 'rejected') throw stored.reason
        await acknowledge(store, sent, results)
        if (seats)
          await store.write(
            ['state'],
            async tx => tx.putSeats(withAnswer(await tx.seats(), areaId, seats.taken, at, venue)),
            'relaxed',
          )
      }
      return { verdict: { outcome, cause, guest, first, group, seats, scan }, isUnsent: false, settled: settle() }
    }
  }

  // Leaving the grounds frees a seat too.
  const countsSeats = rules.capacity !== undefined || (scan.direction === 'out' && Boolean(venue.areas?.length))
  const decision = await decideAndCommit(store, doorScan, countsSeats, taken =>
    decide({
      badge: badge && { ...badge.guest, revoked: badge.revoked },
      history: badge ? mergedHistory(badge.guest, earlier) : [],
      rules,
      direction: scan.direction,
      at,
      calendar: venue,
      taken,
    }),
  )
  return { verdict: { ...decision, guest: badge?.guest, scan }, isUnsent: true, settled: Promise.resolve() }
}

/** Stores what the holder decided: an admission against the rules, or an undo. */
export async function commitByHand(store: SyncStore, doorScan: DoorScan): Promise<void> {
  await decideAndCommit(store, doorScan, Boolean(doorScan.venue?.areas?.length), () => undefined)
}

/** The scan and the seats that it takes are stored in one transaction. */
function decideAndCommit<T extends Decision | undefined>(
  store: SyncStore,
  doorScan: DoorScan,
  countsSeats: boolean,
  decideWith: (taken: number) => T,
): Promise<T> {
  const { badge, earlier } = doorScan
  const { at, rules, scan, venue, itemOf } = prepare(doorScan)
  return store.write(countsSeats ? ['state', 'outbox'] : ['outbox'], async tx => {
    const counts = countsSeats ? await tx.seats() : undefined
    const decision = decideWith(countsSeats ? seatsTaken(counts, rules.areaId ?? '', at, venue) : 0)
    const item = decision
      ? { ...itemOf({ ...scan, shown: decision.outcome }), cause: decision.cause, group: decision.group }
      : itemOf(scan)
    await tx.put([item])
    if (!countsSeats || !badge) return decision
    const changes = changesBetween(mergedHistory(badge.guest, earlier), mergedHistory(badge.guest, [...earlier, item]), at, venue)
    if (Object.keys(changes).length > 0) await tx.putSeats(withOwnScan(counts, item.id, changes, at, venue))
    return decision
  })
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
