import { Scan, type ScanResult } from '#shared/api/scans'
import { checkBatchSize, parseItem, rejection, sentId } from '#server/platform/batch'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { Refusal } from '#server/platform/refusal'
import { commitScans } from './commit'
import type { Answer } from './log'

/** Stores a batch and answers each scan in its place. When this returns, all but the rejected are on disk. */
export async function recordScans(db: Db, device: DeviceRow, sent: unknown[], details = false): Promise<ScanResult[]> {
  checkBatchSize(sent)
  const answers = new Map<number, Answer>()
  const accepted: { index: number; eventId: string; scan: Scan }[] = []
  sent.forEach((item, index) => {
    const read = readScan(device, item)
    if ('reason' in read) answers.set(index, read)
    else accepted.push({ index, ...read })
  })

  for (const [eventId, group] of Map.groupBy(accepted, scan => scan.eventId)) {
    const answered = await answerInEvent(
      db,
      device,
      eventId,
      group.map(({ scan }) => scan),
    )
    group.forEach(({ index }, place) => answers.set(index, answered[place] as Answer))
  }

  return sent.map((item, index) => {
    const answer = answers.get(index) as Answer
    if ('reason' in answer) return { ...rejection(item, answer.reason), conflict: false }
    return { id: sentId(item), outcome: answer.row.outcome, conflict: answer.row.conflict === 1, ...(details && answer.details) }
  })
}

function readScan(device: DeviceRow, item: unknown): { eventId: string; scan: Scan } | { reason: string } {
  const parsed = parseItem(Scan, item)
  if ('reason' in parsed) return parsed
  const eventId = parsed.item.eventId ?? device.eventId
  if (!eventId) return { reason: "eventId is missing, and an organiser's scan needs it." }
  if (device.role !== 'organiser' && eventId !== device.eventId)
    return { reason: "eventId names another event than this device's." }
  return { eventId, scan: parsed.item }
}

async function answerInEvent(db: Db, device: DeviceRow, eventId: string, scans: Scan[]): Promise<Answer[]> {
  try {
    return await commitScans(db, eventId, device, scans)
  } catch (error) {
    if (error instanceof Refusal) return scans.map(() => ({ reason: error.message }))
    throw error
  }
}
