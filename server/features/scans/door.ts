import { sql } from 'kysely'
import { decide, inScanOrder, spentBy } from '#shared/admission/decide'
import { directionOf, findConflicts, whereabouts } from '#shared/admission/history'
import { isOutcome, type Gate, type Outcome } from '#shared/admission/model'
import type { Scan } from '#shared/api/scans'
import { problem } from '#shared/problem'
import { listGates } from '#server/features/events/gates'
import type { EventWrite } from '#server/platform/db/in-event'
import { flag, type DeviceRow, type ScanRow } from '#server/platform/db/schema'
import type { Log, LogResult } from './log'
import { asPassage, forDisplay, passagesIn } from './passages'

export interface DoorRecorder {
  record: (device: DeviceRow, scan: Scan) => LogResult
  /** Flags the conflicts that the recorded scans reveal, and updates their guests so that other doors sync them. */
  finish: () => Promise<void>
}

/** Records the door scans of one commit. */
export async function openDoorRecorder(log: Log): Promise<DoorRecorder> {
  const gates = await listGates(log.write.trx, log.write.event.id)
  const moved = new Set<string>()

  function record(device: DeviceRow, scan: Scan): LogResult {
    const shown = scan.shown ?? null
    if (shown !== null && !isOutcome(shown)) return { problem: problem('bad_verdict') }
    if (scan.override && shown !== 'admitted') return { problem: problem('bad_override') }
    const repeat = log.repeatOf(device, scan)
    const result = repeat ?? decideAndAppend(log, gates, device, scan, shown)
    if ('problem' in result) return result

    const { row } = result
    if (!repeat && row.passed) markMoved(row)
    if (row.undoes) amend(log.targetOf(scan), { undone: 1 })
    else if (shown && row.shown === null && row.deviceId === device.id) amend(row, { shown })
    return { row, details: detailsOf(log, gates, row) }
  }

  function amend(row: ScanRow | undefined, changes: Parameters<Log['amend']>[1]): void {
    if (!row) return
    const before = asPassage(row)
    log.amend(row, changes)
    const after = asPassage(row)
    if (after?.direction !== before?.direction || after?.at !== before?.at) markMoved(row)
  }

  function markMoved(row: ScanRow): void {
    if (row.guestId) moved.add(row.guestId)
    else log.amend(row, { conflict: flag(row.passed === 'in') })
  }

  function finish(): Promise<void> {
    for (const guestId of moved) flagConflicts(log, gates, guestId)
    return saveWhereabouts(
      log.write,
      Array.from(moved, id => ({ id, ...whereabouts(passagesIn(log.entriesOf(id))) })),
    )
  }

  return { record, finish }
}

function decideAndAppend(log: Log, gates: Gate[], device: DeviceRow, scan: Scan, shown: Outcome | null): LogResult {
  const gateId = scan.gateId ?? device.gateId
  const gate = gateId ? gates.find(({ id }) => id === gateId) : gates[0]
  if (!gate) return { problem: problem('unknown_gate') }

  const found = log.badgeFor(scan.code)
  const entry = { gateId: gate.id, guestId: found?.guestId ?? null }
  if (scan.undoes) return { row: log.append(device, scan, { ...entry, outcome: 'undone', undoes: scan.undoes }) }

  const direction = directionOf(shown) ?? scan.direction ?? 'in'
  const history = found ? passagesIn(log.entriesOf(found.guestId)) : []
  // A scan that the door already decided (`shown`) is checked against the history up to its time, any other against all of it.
  const at = shown ? log.timeOf(scan) : log.now
  const { outcome } = decide({
    // As at an offline door, whose roster has dropped an erased guest.
    badge: found && !found.guest.erasedAt ? { ...found.guest, revoked: found.revoked } : undefined,
    history: shown ? history.filter(passage => passage.at <= at) : history,
    gate,
    direction,
    at,
    timezone: log.write.event.timezone,
  })
  return { row: log.append(device, scan, { ...entry, outcome, shown, direction, override: scan.override ?? null }) }
}

function flagConflicts(log: Log, gates: Gate[], guestId: string): void {
  const rows = log.entriesOf(guestId)
  const history = rows.flatMap(row => {
    const passage = asPassage(row)
    return passage ? [{ ...passage, outcome: row.outcome, entry: entryRuleOf(gates, row) }] : []
  })
  const conflicts = findConflicts(history, log.write.event.timezone)
  for (const row of rows) {
    const conflict = flag(conflicts.has(row.id))
    if (conflict !== row.conflict) log.amend(row, { conflict })
  }
}

function detailsOf(log: Log, gates: Gate[], row: ScanRow) {
  const guest = log.badgeFor(row.code)?.guest
  if (!guest || guest.erasedAt) return undefined
  const { id, name, company, ticketType, status, attention } = guest
  const others = () => inScanOrder(passagesIn(log.entriesOf(id).filter(other => other !== row)))
  const first =
    row.outcome === 'already_in'
      ? spentBy(entryRuleOf(gates, row), others(), row.receivedAt, log.write.event.timezone)
      : undefined
  return { guest: { id, name, company, ticketType, status, attention }, first: forDisplay(first, log.entriesOf(id)) }
}

function entryRuleOf(gates: Gate[], { gateId }: ScanRow) {
  return gates.find(({ id }) => id === gateId)?.entry ?? 'once'
}

/** Gives each guest a new version, in one statement: one for each would be a round trip each on PostgreSQL. */
async function saveWhereabouts(
  { trx, next }: EventWrite,
  guests: { id: string; checkedInAt: number | null; isInside: boolean }[],
): Promise<void> {
  if (guests.length === 0) return
  const rows = guests.map(({ id, checkedInAt, isInside }) => sql`(${id}, ${next()}, ${checkedInAt}, ${flag(isInside)})`)
  await sql`
    with moved (id, version, at, inside) as (values ${sql.join(rows)})
    update guests
    set version = cast(moved.version as bigint), "checkedInAt" = cast(moved.at as bigint), inside = cast(moved.inside as integer)
    from moved where guests.id = moved.id`.execute(trx)
}
