import type { Passage } from '#shared/admission/model'
import type { Db, ScanRow } from '../db/schema'

/** These guests' passages, the undone ones too, in the order of arrival. */
export async function selectPassages(db: Db, guestIds: string[]): Promise<ScanRow[]> {
  if (guestIds.length === 0) return []
  return db
    .selectFrom('scans')
    .selectAll()
    .where('guestId', 'in', guestIds)
    .where(has => has('passed', 'is not', null).or('undone', '=', 1))
    .orderBy('seq')
    .execute()
}

export function asPassage({ id, passed, scannedAt, gateId }: ScanRow): Passage | undefined {
  return passed && gateId ? { id, direction: passed, at: scannedAt, gateId } : undefined
}

export function passagesIn(rows: ScanRow[]): Passage[] {
  return rows.flatMap(row => asPassage(row) ?? [])
}
