import { sql } from 'kysely'
import { directionOf } from '#shared/admission/history'
import type { Passage } from '#shared/admission/model'
import type { Db, ScanRow } from '../db/schema'

/** What the door showed, or else the server's first answer. */
export const effectiveVerdict = sql<ScanRow['outcome']>`coalesce(${sql.ref('scans.shown')}, ${sql.ref('scans.outcome')})`

export async function selectPassages(db: Db, guestIds: string[]): Promise<ScanRow[]> {
  if (guestIds.length === 0) return []
  return db
    .selectFrom('scans')
    .selectAll()
    .where('guestId', 'in', guestIds)
    .where(effectiveVerdict, 'in', ['admitted', 'exited'])
    .orderBy('seq')
    .execute()
}

export function asPassage({ id, shown, outcome, scannedAt, gateId }: ScanRow): Passage | undefined {
  const direction = directionOf(shown ?? outcome)
  return direction && gateId ? { id, direction, at: scannedAt, gateId } : undefined
}

export function passagesIn(rows: ScanRow[]): Passage[] {
  return rows.flatMap(row => asPassage(row) ?? [])
}
