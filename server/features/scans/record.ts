import { Scan, type ScanResult } from '#shared/api/scans'
import { problem, type Problem } from '#shared/problem'
import { checkBatchSize, parseItem, rejection, sentId } from '#server/platform/batch'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { Refusal } from '#server/platform/refusal'
import { commitScans } from './commit'
import type { LogResult } from './log'

/** Stores a batch and returns a result for each scan, in order. When this returns, all but the rejected are on disk. */
export async function recordScans(db: Db, device: DeviceRow, sent: unknown[], details = false): Promise<ScanResult[]> {
  checkBatchSize(sent)
  const results = new Map<number, LogResult>()
  const accepted: { index: number; eventId: string; scan: Scan }[] = []
  sent.forEach((item, index) => {
    const read = readScan(device, item)
    if ('problem' in read) results.set(index, read)
    else accepted.push({ index, ...read })
  })

  for (const [eventId, group] of Map.groupBy(accepted, scan => scan.eventId)) {
    const committed = await commitOrReject(
      db,
      device,
      eventId,
      group.map(({ scan }) => scan),
    )
    group.forEach(({ index }, position) => results.set(index, committed[position] as LogResult))
  }

  return sent.map((item, index) => {
    const result = results.get(index) as LogResult
    if ('problem' in result) return { ...rejection(item, result.problem), conflict: false }
    const { outcome, cause, conflict } = result.row
    return { id: sentId(item), outcome, conflict: conflict === 1, ...(cause && { cause }), ...(details && result.details?.()) }
  })
}

function readScan(device: DeviceRow, item: unknown): { eventId: string; scan: Scan } | { problem: Problem } {
  const parsed = parseItem(Scan, item)
  if ('problem' in parsed) return parsed
  const eventId = parsed.item.eventId ?? device.eventId
  if (!eventId) return { problem: problem('missing_event') }
  if (device.eventId && eventId !== device.eventId) return { problem: problem('wrong_event') }
  return { eventId, scan: parsed.item }
}

async function commitOrReject(db: Db, device: DeviceRow, eventId: string, scans: Scan[]): Promise<LogResult[]> {
  try {
    return await commitScans(db, eventId, device, scans)
  } catch (error) {
    if (error instanceof Refusal) return scans.map(() => ({ problem: error }))
    throw error
  }
}
