import { decide, inScanOrder, spentBy } from '#shared/admission/decide'
import { directionOf, findConflicts, whereabouts } from '#shared/admission/history'
import { isOutcome, type Gate, type Outcome } from '#shared/admission/model'
import type { Scan } from '#shared/api/scans'
import { problem } from '#shared/problem'
import { listGates } from '#server/features/events/gates'
import { flag, type DeviceRow, type ScanRow } from '#server/platform/db/schema'
import type { Answer, Log } from './log'
import { asPassage, forDisplay, passagesIn } from './passages'
import { saveWhereabouts } from './whereabouts'

export interface Doors {
  answer: (device: DeviceRow, scan: Scan) => Answer
  /** Flags the conflicts that the answered scans bring to light, and lets the other doors know. */
  settle: () => Promise<void>
}

/** The doors' part of one commit. */
export async function openDoors(log: Log): Promise<Doors> {
  const gates = await listGates(log.write.trx, log.write.event.id)
  const moved = new Set<string>()

  function answer(device: DeviceRow, scan: Scan): Answer {
    const shown = scan.shown ?? null
    if (shown !== null && !isOutcome(shown)) return { problem: problem('bad_verdict') }
    if (scan.override && shown !== 'admitted') return { problem: problem('bad_override') }
    const repeat = log.repeatOf(device, scan)
    const judged = repeat ?? judge(log, gates, device, scan, shown)
    if ('problem' in judged) return judged

    const { row } = judged
    if (!repeat && row.passed) noteMove(row)
    if (row.undoes) amend(log.targetOf(scan), { undone: 1 })
    else if (shown && row.shown === null && row.deviceId === device.id) amend(row, { shown })
    return { row, details: detailsOf(log, gates, row) }
  }

  function amend(row: ScanRow | undefined, changes: Parameters<Log['amend']>[1]): void {
    if (!row) return
    const before = asPassage(row)
    log.amend(row, changes)
    const after = asPassage(row)
    if (after?.direction !== before?.direction || after?.at !== before?.at) noteMove(row)
  }

  function noteMove(row: ScanRow): void {
    if (row.guestId) moved.add(row.guestId)
    else log.amend(row, { conflict: flag(row.passed === 'in') })
  }

  function settle(): Promise<void> {
    for (const guestId of moved) flagConflicts(log, gates, guestId)
    return saveWhereabouts(
      log.write,
      Array.from(moved, id => ({ id, ...whereabouts(passagesIn(log.entriesOf(id))) })),
    )
  }

  return { answer, settle }
}

function judge(log: Log, gates: Gate[], device: DeviceRow, scan: Scan, shown: Outcome | null): Answer {
  const gateId = scan.gateId ?? device.gateId
  const gate = gateId ? gates.find(({ id }) => id === gateId) : gates[0]
  if (!gate) return { problem: problem('unknown_gate') }

  const found = log.badgeFor(scan.code)
  const entry = { gateId: gate.id, guestId: found?.guestId ?? null }
  if (scan.undoes) return { row: log.append(device, scan, { ...entry, outcome: 'undone', undoes: scan.undoes }) }

  const direction = directionOf(shown) ?? scan.direction ?? 'in'
  const history = found ? passagesIn(log.entriesOf(found.guestId)) : []
  // A report is judged at its place in time. A question is about now, and about all that is stored.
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
