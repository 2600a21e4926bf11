import { randomUUID } from 'node:crypto'
import { setTimeout } from 'node:timers/promises'
import type { Gate } from '#shared/admission/model'
import type { Scan } from '#shared/api/scans'
import { bookingCodeFault } from '#shared/codes/booking'
import { classify } from '#shared/codes/classify'
import { HeldGroupBadge } from '#shared/door/groups'
import { t } from '#shared/i18n'
import { describeProblem, messageOf } from '#shared/problem'
import { possibleReads } from '#shared/reads/normalise'
import { keepsDoor } from '#shared/roles'
import { askServer, judge } from '#shared/sync/check-in'
import { newItem } from '#shared/sync/items'
import { acknowledge, commit, serverNow, type Device, type Identity, type SyncState } from '#shared/sync/store'
import { notice } from '../../terminal'
import type { Flags } from '../flags'
import type { Mode } from '../modes/files'
import type { Output } from '../output'
import { checkRole, resolveIdentity } from './identity'
import { openStore } from './store'
import { startSync } from './sync'
import { printVerdict, type PrintedVerdict } from './verdict'

// How long the first scan waits for the first sync: briefly, where the station can decide without it.
const START_WAIT_MS = { withRoster: 300, without: 2000 }

/** The door or stand that a paired station runs. */
export async function openPairedStation(flags: Flags, modes: Mode[], output: Output) {
  const store = openStore(flags.data)
  const { identity: first, api, server } = await resolveIdentity(store, flags)
  const sync = startSync(store, api, server)
  if (api.isHealthy())
    await Promise.race([sync.firstPull, setTimeout(START_WAIT_MS[store.state().roster?.complete ? 'withRoster' : 'without'])])

  /** The gate that the mode or the flag names, else the invite's, else the event's first. */
  function gateFor({ fair, identity }: SyncState, mode: Mode): Gate | undefined {
    const wanted = mode.gate ?? flags.gate
    const gates = identity?.role === 'exhibitor' ? [] : (fair?.gates ?? [])
    const bound = gates.find(({ id }) => id === identity?.gateId)
    if (!wanted) return bound ?? gates[0]
    const gate = gates.find(({ id, name }) => [id, name.toLowerCase()].includes(wanted.toLowerCase()))
    if (gate && gate === (bound ?? gate)) return gate
    const location = mode.gate ? mode.locationOf('gate') : '--gate'
    if (!fair) throw new Error(t('command.station.gatesUnknown', { location }))
    if (gate) throw new Error(t('command.station.otherGate', { location, gate: bound?.name ?? '' }))
    throw new Error(
      t('command.station.noSuchGate', {
        location,
        gate: wanted,
        gates: gates.map(({ name }) => name).join(', ') || t('command.none'),
      }),
    )
  }

  const atStart = store.state()
  if (atStart.fair && api.isHealthy()) for (const mode of modes) gateFor(atStart, mode)
  const role = atStart.identity?.role ?? 'station'
  if (!atStart.identity?.revoked)
    notice(t('command.station.ready', { role, event: atStart.fair?.name ?? server, unsent: String(store.count('unsent')) }))

  const heldBadges = new Map<string, HeldGroupBadge>()

  async function take(line: string, mode: Mode, source: string): Promise<void> {
    if (heldBadges.get(source)?.isRepeat(line)) return output.log('held', { mode: mode.name, source })
    const stored = store.state()
    const { identity = first, fair } = stored
    if (identity.revoked) throw new Error(t('command.station.revokedScan'))
    checkRole(identity)
    const reads = possibleReads(line)
    const { text, gs1 } = reads.find(read => store.findBadge(read.text.trim())) ?? reads[0]
    const code = text.trim()
    const fault = bookingCodeFault(code)
    if (fault) throw new Error(t(`bookingCode.noBadge.${fault.cause}`, fault.params))
    const badge = store.findBadge(code)
    // Before the first sync, nothing tells a ticket's address from another.
    if (
      fair &&
      classify(code, { origins: [], ticketPrefixes: fair.ticketPrefixes, known: Boolean(badge), gs1 }).kind !== 'booking'
    )
      throw new Error(t('command.station.noBadge'))

    const gate = gateFor(stored, mode)
    const scan = {
      id: randomUUID(),
      code,
      scannedAt: new Date(serverNow(stored)).toISOString(),
      eventId: identity.eventId ?? undefined,
      gateId: gate?.id,
      direction: mode.direction ?? flags.direction,
    }
    const print = (answer: PrintedVerdict, sessionId?: string | null) =>
      printVerdict(output, stored, answer, { scan: { ...scan, sessionId }, gate, mode: mode.name, source })
    if (!fair || !keepsDoor(identity.role)) return print(await submitUndecided(sync.device, identity, scan))

    const earlier = badge ? store.itemsOfGuest(badge.guest.id) : []
    const { verdict, isUnsent, settled } = await judge(sync.device, { identity, scan, badge, earlier, gate, venue: fair })
    print({ ...verdict, decidedBy: isUnsent ? 'station' : 'server' }, verdict.scan.sessionId)
    // A program on standard input means every line that it writes.
    if (source !== 'stdin') heldBadges.set(source, heldBadges.get(source) ?? new HeldGroupBadge())
    heldBadges.get(source)?.note(line, verdict)
    await settled.catch(error => notice(messageOf(error)))
  }

  /** Says what is left, and gives the exit code. */
  function close(): number {
    const [unsent, rejected, isRevoked] = [store.count('unsent'), store.count('rejected'), store.state().identity?.revoked]
    if (unsent > 0) notice(t('command.station.unsent', { unsent: String(unsent), folder: flags.data }))
    if (rejected > 0) notice(t('command.station.rejected', { rejected: String(rejected) }))
    if (isRevoked) notice(t('command.station.revoked'))
    return isRevoked ? 1 : 0
  }

  return { store, take, finish: sync.finish, close }
}

/** For a stand, and for a door that has never seen its event. */
async function submitUndecided(device: Device, identity: Identity, scan: Scan): Promise<PrintedVerdict> {
  const item = newItem(identity, { kind: 'scan', body: scan })
  await commit(device.store, item)
  const results = device.clientOf().isHealthy() && scan.eventId ? await askServer(device, identity, [item]).catch(() => []) : []
  const answer = results.find(({ id }) => id === scan.id)
  if (!answer) return { outcome: 'stored' }
  await acknowledge(device.store, [item], results).catch(error => notice(messageOf(error)))
  if (answer.outcome === 'rejected')
    throw new Error(t('command.station.scanRejected', { reason: describeProblem(answer, answer.reason) }))
  return { ...answer, decidedBy: 'server' }
}
