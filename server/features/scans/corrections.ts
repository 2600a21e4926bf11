import type { ScanRow } from '#server/platform/db/schema'
import type { Log } from './log'

const standingOf = ({ shown, outcome, conflict }: ScanRow) => `${shown ?? outcome} ${conflict}`

/** A cursor never comes back to a scan, so a change to its verdict or conflict takes a new place, in the same commit. */
export function notingCorrections(log: Log): Log {
  const { trx, event, next } = log.write
  const before = new Map<ScanRow, string>()
  return {
    ...log,
    amend(row, changes) {
      const wasStored = row.seq <= event.counter
      if (wasStored && !before.has(row)) before.set(row, standingOf(row))
      log.amend(row, changes)
    },
    async save() {
      await log.save()
      const corrections = [...before]
        .filter(([row, standing]) => standingOf(row) !== standing)
        .map(([{ id }]) => ({ eventId: event.id, seq: next(), scanId: id, at: log.now }))
      if (corrections.length > 0) await trx.insertInto('corrections').values(corrections).execute()
    },
  }
}
