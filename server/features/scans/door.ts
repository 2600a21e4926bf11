import { decide, type Decision } from '#shared/admission/decide'
import { directionOf, wasTicketGood } from '#shared/admission/history'
import { isOutcome, type Gate, type Outcome } from '#shared/admission/model'
import { rulesAt, type Rules } from '#shared/admission/rules'
import type { Scan } from '#shared/api/scans'
import { problem } from '#shared/problem'
import { loadVenue, type StoredVenue } from '#server/features/events/venue'
import { forDoors, requirementsMet } from '#server/features/guests/extra'
import { flag, type DeviceRow, type ScanRow } from '#server/platform/db/schema'
import { flagConflicts, saveWhereabouts } from './guest-history'
import type { Log, LogResult } from './log'
import { asPassage, forDisplay, passagesIn } from './passages'
import { openSeatCounter } from './seats'

export interface DoorRecorder {
  record: (device: DeviceRow, scan: Scan) => LogResult
  /** Flags the conflicts that the recorded scans reveal, and updates their guests so that other doors sync them. */
  finish: () => Promise<void>
}

/** Where and when a scan counts. */
interface Setting {
  gate: Gate
  rules: Rules
  at: number
}

/** Records the door scans of one commit, which are those of `batches`. */
export async function openDoorRecorder(log: Log, batches: { device: DeviceRow; scans: Scan[] }[]): Promise<DoorRecorder> {
  const venue = await loadVenue(log.write.trx, log.write.event)
  const settings = new Map(batches.flatMap(({ device, scans }) => scans.map(scan => [scan, settingOf(log, venue, device, scan)])))
  const asked = [...settings.values()].flatMap(setting =>
    setting?.rules.areaId ? { areaId: setting.rules.areaId, at: setting.at } : [],
  )
  const seats = await openSeatCounter(log, venue, asked)
  const moved = new Set<string>()
  const reported: ScanRow[] = []

  function record(device: DeviceRow, scan: Scan): LogResult {
    const shown = scan.shown ?? null
    if (shown !== null && !isOutcome(shown)) return { problem: problem('bad_verdict') }
    if (scan.override && shown !== 'admitted') return { problem: problem('bad_override') }
    const setting = settings.get(scan)
    const repeat = log.repeatOf(device, scan)
    const result = repeat ?? (setting ? append(device, scan, setting, shown) : { problem: problem('unknown_gate') })
    if ('problem' in result) return result

    const { row } = result
    if (row.undoes) amend(log.targetOf(scan), { undone: 1 })
    else if (shown && row.shown === null && row.deviceId === device.id && !isForbiddenOverride(device, scan))
      amend(row, { shown })
    return repeat && setting ? { row, details: () => detailsOf(row, decideAgain(row, scan, setting)) } : result
  }

  /** A scan that the door decided is checked against the history up to its time, any other against all of it. */
  function ask(scan: Scan, { gate, rules, at }: Setting, direction: 'in' | 'out', taken: number): Decision {
    const found = log.badgeFor(scan.code)
    // As at an offline door, whose roster has dropped an erased guest.
    const guest = found?.guest.erasedAt ? undefined : found?.guest
    const history = found ? passagesIn(log.entriesOf(found.guestId)).filter(({ id }) => id !== scan.id) : []
    return decide({
      badge: found && guest && { ...guest, revoked: found.revoked, meets: requirementsMet(guest, [gate, rules.session]) },
      history: scan.shown ? history.filter(passage => passage.at <= at) : history,
      rules,
      direction,
      at,
      calendar: venue,
      taken,
    })
  }

  function append(device: DeviceRow, scan: Scan, setting: Setting, shown: Outcome | null): LogResult {
    const { gate, rules, at } = setting
    const found = log.badgeFor(scan.code)
    const place = { gateId: gate.id, areaId: rules.areaId ?? null, guestId: found?.guestId ?? null }
    if (scan.undoes) return { row: log.append(device, scan, { ...place, outcome: 'undone', undoes: scan.undoes }) }

    const direction = directionOf(shown) ?? scan.direction ?? 'in'
    const isForbidden = isForbiddenOverride(device, scan)
    const decision = ask(isForbidden ? { ...scan, shown: null } : scan, setting, direction, seats.taken(rules.areaId, at))
    // Stored with the rules' own verdict, so that it lets nobody in, and flagged, so that the organiser hears of it.
    const isOverruled = isForbidden && decision.outcome !== 'admitted'
    const verdict = {
      outcome: decision.outcome,
      cause: decision.cause ?? null,
      shown: isOverruled ? decision.outcome : shown,
      direction,
      override: scan.override ?? null,
    }
    const limits = { entry: rules.entry, admits: found?.guest.admits ?? 1, capacity: rules.capacity ?? null }
    const store = () => log.append(device, scan, { ...place, ...verdict, ...limits })
    const row = directionOf(verdict.shown ?? decision.outcome) ? seats.track(place.guestId, shown !== null, store) : store()
    if (row.passed) markMoved(row)
    if (row.shown === 'admitted') reported.push(row)
    if (isOverruled) log.amend(row, { breaksRule: 1 })
    return { row, details: () => detailsOf(row, decision) }
  }

  /** For a door that asks again after a lost reply. The stored outcome holds, and the seats are told as they are now. */
  function decideAgain(row: ScanRow, scan: Scan, setting: Setting): Partial<Decision> {
    const { outcome, first, group } = ask(scan, setting, row.direction ?? 'in', 0)
    const { areaId, capacity } = setting.rules
    return {
      ...(outcome === row.outcome && { first, group }),
      seats: capacity === undefined ? undefined : { taken: seats.taken(areaId, setting.at), capacity },
    }
  }

  function detailsOf(row: ScanRow, { first, group, seats: counted }: Partial<Decision>) {
    const guest = log.badgeFor(row.code)?.guest
    if (!guest || guest.erasedAt) return undefined
    return { guest: forDoors(guest, venue), first: forDisplay(first, log.entriesOf(guest.id)), group, seats: counted }
  }

  function amend(row: ScanRow | undefined, changes: Parameters<Log['amend']>[1]): void {
    if (!row) return
    const before = asPassage(row)
    seats.track(row.guestId, true, () => log.amend(row, changes))
    const after = asPassage(row)
    if (after?.direction === before?.direction && after?.at === before?.at) return
    // If it still takes a seat, a replay judges it again.
    log.amend(row, { breaksSeats: 0 })
    markMoved(row)
  }

  function markMoved(row: ScanRow): void {
    if (row.guestId) moved.add(row.guestId)
    else log.amend(row, { breaksRule: flag(row.passed === 'in') })
  }

  async function finish(): Promise<void> {
    for (const guestId of moved) flagConflicts(log, venue, guestId)
    await seats.finish()
    // `append` knew only how full the room is now. A door's admission is answered by the seats of its own time.
    for (const row of reported)
      if (wasTicketGood(row) && row.outcome !== 'already_in')
        Object.assign(row, row.breaksSeats ? { outcome: 'wrong_gate', cause: 'full' } : { outcome: 'admitted', cause: null })
    await saveWhereabouts(log, venue, [...moved])
  }

  return { record, finish }
}

const isForbiddenOverride = (device: DeviceRow, scan: Scan) => device.forbidsOverride === 1 && Boolean(scan.override)

function settingOf(log: Log, venue: StoredVenue, device: DeviceRow, scan: Scan): Setting | undefined {
  const gateId = scan.gateId ?? device.gateId
  const gate = gateId ? venue.gates.find(({ id }) => id === gateId) : venue.gates[0]
  const at = scan.shown ? log.timeOf(scan) : log.now
  return gate && { gate, at, rules: rulesAt(venue, gate, at, scan.sessionId) }
}
