import type { Passage } from '#shared/admission/model'
import type { Db, ScanRow } from '../db/schema'

export async function selectPassages(db: Db, guestIds: string[]): Promise<ScanRow[]> {
  if (guestIds.length === 0) return []
  return db
    .selectFrom('scans')
    .selectAll()
    .where('guestId', 'in', guestIds)
    .where('passed', 'is not', null)
    .orderBy('seq')
    .execute()
}

export function asPassage({ id, passed, scannedAt, gateId }: ScanRow): Passage | undefined {
  return passed && gateId ? { id, direction: passed, at: scannedAt, gateId } : undefined
}

export function passagesIn(rows: ScanRow[]): Passage[] {
  return rows.flatMap(row => asPassage(row) ?? [])
}
