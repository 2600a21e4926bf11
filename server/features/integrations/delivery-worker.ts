import type { DestinationRow } from '#server/platform/db/integration-rows'
import type { Db } from '#server/platform/db/schema'
import { logFault } from '#server/platform/log'
import { attempt, openTransport, type Attempt } from './attempt'
import { saveAttempts, type Progress } from './deliveries'
import { createLeases, sleepOrAbort, SAVE_GAP_MS } from './leases'
import { awaitMessages } from './messages'

const IDLE_MS = 60_000
const ROUND_MS = 2000

// Instances of different releases must agree on this lock name.
const workers = createLeases('courier')

/** Keeps a worker running for each destination. One that crashed, or whose instance is gone, is restarted in the next round. */
export async function runDeliveryWorkers(db: Db, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    try {
      for (const { id } of await selectActive(db).execute()) workers.runIfFree(id, lease => work(db, id, lease)).catch(logFault)
    } catch (error) {
      logFault(error)
    }
    await sleepOrAbort(ROUND_MS, signal)
  }
}

/** Starts afresh from the stored cursor, without waiting out a back-off. */
export function restartWorker(db: Db, id: string): void {
  workers.takeOver(id, 'restarted', lease => work(db, id, lease)).catch(logFault)
}

async function work(db: Db, id: string, signal: AbortSignal): Promise<void> {
  const destination = await findActive(db, id)
  if (destination && !signal.aborted) await deliver(db, destination, signal)
}

/** Stops the destination's worker during a change, so that the worker cannot overwrite it. */
export async function withWorkerStopped(db: Db, id: string, change: () => Promise<unknown>): Promise<void> {
  const changed = workers.takeOver(id, 'changed', change)
  restartWorker(db, id)
  await changed
}

function selectActive(db: Db) {
  return db.selectFrom('destinations').selectAll().where('paused', '=', 0)
}

function findActive(db: Db, id: string): Promise<DestinationRow | undefined> {
  return selectActive(db).where('id', '=', id).executeTakeFirst()
}

/** Sends in the log's order. The cursor passes a message only once it is delivered, so a failure holds up those behind it. */
async function deliver(db: Db, destination: DestinationRow, signal: AbortSignal): Promise<void> {
  const transport = await openTransport(destination)
  signal.addEventListener('abort', transport.close)
  const unsaved: Attempt[] = []
  let { cursor } = destination
  let [failures, savedAt] = [0, -Infinity]

  async function save(progress?: Progress): Promise<void> {
    savedAt = performance.now()
    await saveAttempts(db, destination.id, unsaved.splice(0), { cursor, failure: null, retryAt: null, ...progress })
  }

  /** Returns the attempt that failed, if any. With a slow receiver it stops early, so that the remaining messages are read afresh. */
  async function sendBatch(): Promise<Attempt | undefined> {
    const logged = await awaitMessages(db, destination.eventId, cursor, unsaved.length > 0 ? SAVE_GAP_MS : IDLE_MS, signal)
    const readAt = performance.now()
    for (const { message, at } of logged) {
      if (signal.aborted || performance.now() - readAt > SAVE_GAP_MS) return
      const payload = { id: `${message.id}_${message.seq}`, type: message.type, at, data: message }
      const result = await attempt(destination, transport, payload, message.id)
      if (!result.delivered) return signal.aborted ? undefined : result
      unsaved.push(result)
      cursor = message.seq
      failures = 0
    }
  }

  try {
    while (!signal.aborted && (await findActive(db, destination.id))) {
      const failed = await sendBatch()
      if (failed) {
        unsaved.push(failed)
        if (failed.isGone) return await save({ failure: failed.detail, paused: 1 })
        const waitMs = backOffMs(++failures, failed.retryAfterMs)
        await save({ failure: failed.detail, retryAt: Date.now() + waitMs })
        await sleepOrAbort(waitMs, signal)
      } else if (unsaved.length > 0 && performance.now() - savedAt >= SAVE_GAP_MS) await save()
    }
    if (unsaved.length > 0) await save()
  } finally {
    signal.removeEventListener('abort', transport.close)
    transport.close()
  }
}

const FIRST_BACK_OFF_MS = 1000
const MAX_BACK_OFF_MS = 5 * 60_000
const MAX_RETRY_AFTER_MS = 60 * 60_000

/** Doubles with each failure in a row, minus up to a fifth of jitter. A receiver's Retry-After can lengthen it. */
export function backOffMs(failures: number, retryAfterMs = 0): number {
  const own = Math.min(FIRST_BACK_OFF_MS * 2 ** (failures - 1), MAX_BACK_OFF_MS) * (1 - Math.random() / 5)
  return Math.round(Math.max(own, Math.min(retryAfterMs, MAX_RETRY_AFTER_MS)))
}
