import { sql } from 'kysely'
import type { EntryRules } from '#shared/admission/decide'
import type { Passage } from '#shared/admission/model'
import type { Venue } from '#shared/admission/rules'
import type { Db, ScanRow } from '#server/platform/db/schema'

/** These guests' passages, the undone ones too, in the order of arrival. */
export async function selectPassages(db: Db, guestIds: string[]): Promise<ScanRow[]> {
  if (guestIds.length === 0) return []
  return db
    .selectFrom('scans')
    .selectAll()
    .where('guestId', 'in', guestIds)
    .where(eb => eb('passed', 'is not', null).or('undone', '=', 1))
    .orderBy('seq')
    .execute()
}

/**
 * A scan counts at the time at which its verdict was given: the door's time if the door decided, else the server's.
 * Always using the sender's time would let a slow clock put each entry before the last exit, or into yesterday.
 */
export function countedAt({ shown, scannedAt, receivedAt }: ScanRow): number {
  return shown ? scannedAt : receivedAt
}

/** `countedAt`, for a query that joins `scans`. */
export const COUNTED_AT = sql<number | null>`case when scans.shown is null then scans."receivedAt" else scans."scannedAt" end`

export function asPassage(row: ScanRow): Passage | undefined {
  const { id, passed, gateId, areaId, admits } = row
  if (!passed || !gateId) return undefined
  return {
    id,
    direction: passed,
    at: countedAt(row),
    gateId,
    areaId: areaId ?? undefined,
    admits: admits > 1 ? admits : undefined,
  }
}

/** The rule that a scan met when it arrived. Scans from before migration 006 hold none, and take their gate's. */
export function entryRulesOf({ gates }: Venue, { gateId, areaId, entry }: ScanRow): EntryRules {
  // Hours matter only to `daily`.
  const gate = entry && entry !== 'daily' ? undefined : gates.find(({ id }) => id === gateId)
  return { entry: entry ?? gate?.entry ?? 'once', hours: gate?.hours ?? [], areaId: areaId ?? undefined }
}

/** The passage with its sender's time, which is the one that people are shown. */
export function forDisplay(passage: Passage | undefined, rows: ScanRow[]): Passage | undefined {
  return passage && { ...passage, at: rows.find(({ id }) => id === passage.id)?.scannedAt ?? passage.at }
}

export function passagesIn(rows: ScanRow[]): Passage[] {
  return rows.flatMap(row => asPassage(row) ?? [])
}
