import type { ScanRow } from '#server/platform/db/schema'
import type { Log } from './log'

const verdictKeyOf = ({ shown, outcome, conflict }: ScanRow) => `${shown ?? outcome} ${conflict}`

/** Feeds never reread a scan, so a change to its verdict or conflict is logged as a correction with a new `seq`, in the same commit. */
export function withCorrections(log: Log): Log {
  const { trx, event, next } = log.write
  const before = new Map<ScanRow, string>()
  return {
    ...log,
    amend(row, changes) {
      const wasStored = row.seq <= event.counter
      if (wasStored && !before.has(row)) before.set(row, verdictKeyOf(row))
      log.amend(row, changes)
    },
    async save() {
      await log.save()
      const corrections = [...before]
        .filter(([row, verdictKey]) => verdictKeyOf(row) !== verdictKey)
        .map(([{ id }]) => ({ eventId: event.id, seq: next(), scanId: id, at: log.now }))
      if (corrections.length > 0) await trx.insertInto('corrections').values(corrections).execute()
    },
  }
}
