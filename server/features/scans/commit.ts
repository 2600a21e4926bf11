import type { Scan } from '#shared/api/scans'
import { LIMITS } from '#shared/limits'
import { inEvent, type EventWrite } from '#server/platform/db/in-event'
import { refusalOfOutage } from '#server/platform/db/outage'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { letOthersConnect, noteScan } from '#server/platform/scheduling/yield-to-scans'
import { withCorrections } from './corrections'
import { openDoorRecorder } from './door'
import { openLog, type LogResult } from './log'
import { recordStandScans } from './stand'

interface Batch extends PromiseWithResolvers<LogResult[]> {
  device: DeviceRow
  scans: Scan[]
}

const waitingByEvent = new Map<string, Batch[]>()

/** Batches that arrive together share a transaction, and so its queries and its wait for the disk. None resolves before the commit. */
export function commitScans(db: Db, eventId: string, device: DeviceRow, scans: Scan[]): Promise<LogResult[]> {
  const batch = { device, scans, ...Promise.withResolvers<LogResult[]>() }
  const waiting = waitingByEvent.get(eventId)
  if (waiting) waiting.push(batch)
  else void commitWhileWaiting(db, eventId, [batch])
  return batch.promise
}

async function commitWhileWaiting(db: Db, eventId: string, waiting: Batch[]): Promise<void> {
  waitingByEvent.set(eventId, waiting)
  while (waiting.length > 0) {
    await letOthersConnect()
    noteScan()
    await commitGroup(db, eventId, takeGroup(waiting))
  }
  waitingByEvent.delete(eventId)
}

/** The oldest batch, and then the smallest: a door with a guest at it does not queue behind a hall's backlog. */
function takeGroup(waiting: Batch[]): Batch[] {
  let room: number = LIMITS.batchItems
  const taken = new Set(waiting.slice(0, 1))
  for (const batch of waiting.slice(1).sort((a, b) => a.scans.length - b.scans.length)) {
    if ((room -= batch.scans.length) <= 0) break
    taken.add(batch)
  }
  const all = waiting.splice(0)
  for (const batch of all) if (!taken.has(batch)) waiting.push(batch)
  return all.filter(batch => taken.has(batch))
}

async function commitGroup(db: Db, eventId: string, group: Batch[]): Promise<void> {
  try {
    for (const [batch, results] of await inEvent(db, eventId, write => writeBatches(write, group))) batch.resolve(results)
  } catch (error) {
    // One batch's fault must not fail those that happened to come with it.
    if (group.length > 1 && !refusalOfOutage(error)) for (const batch of group) await commitGroup(db, eventId, [batch])
    else for (const batch of group) batch.reject(error)
  }
}

/** Judges and stores the batches as the server does when they reach it at `now`. */
export async function writeBatches<T extends Pick<Batch, 'device' | 'scans'>>(
  write: EventWrite,
  group: T[],
  now = Date.now(),
): Promise<Map<T, LogResult[]>> {
  const all = group.flatMap(({ scans }) => scans)
  const log = withCorrections(await openLog(write, all, now))
  const doors = await openDoorRecorder(
    log,
    group.filter(({ device }) => device.role !== 'exhibitor'),
  )
  const results = new Map<T, LogResult[]>()
  for (const batch of group) {
    const { device, scans } = batch
    const isStand = device.role === 'exhibitor'
    results.set(batch, isStand ? await recordStandScans(log, device, scans) : scans.map(scan => doors.record(device, scan)))
  }
  await doors.finish()
  await log.save()
  return results
}
