import type { Db } from '#server/platform/db/schema'
import { logFault } from '#server/platform/log'
import { attempt, openLink, type Attempt } from './attempt'
import { backOffMs } from './back-off'
import { saveAttempts, type Progress } from './deliveries'
import { awaitEntries } from './messages'
import type { DestinationRow } from '#server/platform/db/integration-rows'
import { createShifts, rest, SAVE_GAP_MS } from './leases'

const IDLE_MS = 60_000
const ROUND_MS = 2000

const couriers = createShifts('courier')

/** Keeps a courier with each destination. One that met a fault, or whose instance is gone, is replaced in the next round. */
export async function keepCouriers(db: Db, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    try {
      for (const { id } of await selectActive(db).execute()) couriers.fill(id, shift => work(db, id, shift)).catch(logFault)
    } catch (error) {
      logFault(error)
    }
    await rest(ROUND_MS, signal)
  }
}

/** Starts afresh from the stored cursor, without waiting out a back-off. */
export function startCourier(db: Db, id: string): void {
  couriers.replace(id, 'restarted', shift => work(db, id, shift)).catch(logFault)
}

async function work(db: Db, id: string, signal: AbortSignal): Promise<void> {
  const destination = await findActive(db, id)
  if (destination && !signal.aborted) await deliver(db, destination, signal)
}

/** Makes a change while the destination's courier stands still, so that it overwrites nothing. */
export async function betweenDeliveries(db: Db, id: string, change: () => Promise<unknown>): Promise<void> {
  const changed = couriers.replace(id, 'changed', change)
  startCourier(db, id)
  await changed
}

function selectActive(db: Db) {
  return db.selectFrom('destinations').selectAll().where('paused', '=', 0)
}

function findActive(db: Db, id: string): Promise<DestinationRow | undefined> {
  return selectActive(db).where('id', '=', id).executeTakeFirst()
}

/** Sends in the log's order. The cursor passes a message only once it was taken, so a failure holds up those behind it. */
async function deliver(db: Db, destination: DestinationRow, signal: AbortSignal): Promise<void> {
  const link = await openLink(destination)
  signal.addEventListener('abort', link.close)
  const unsaved: Attempt[] = []
  let { cursor } = destination
  let [failures, savedAt] = [0, -Infinity]

  async function save(progress?: Progress): Promise<void> {
    savedAt = performance.now()
    await saveAttempts(db, destination.id, unsaved.splice(0), { cursor, failure: null, retryAt: null, ...progress })
  }

  /** Gives the attempt that failed, if one did. A slow receiver's batch is cut short, so that no message is sent stale. */
  async function sendBatch(): Promise<Attempt | undefined> {
    const entries = await awaitEntries(db, destination.eventId, cursor, unsaved.length > 0 ? SAVE_GAP_MS : IDLE_MS, signal)
    const readAt = performance.now()
    for (const { message, at } of entries) {
      if (signal.aborted || performance.now() - readAt > SAVE_GAP_MS) return
      const letter = { id: `${message.id}_${message.seq}`, type: message.type, at, data: message }
      const result = await attempt(destination, link, letter, message.id)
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
        await rest(waitMs, signal)
      } else if (unsaved.length > 0 && performance.now() - savedAt >= SAVE_GAP_MS) await save()
    }
    if (unsaved.length > 0) await save()
  } finally {
    signal.removeEventListener('abort', link.close)
    link.close()
  }
}
