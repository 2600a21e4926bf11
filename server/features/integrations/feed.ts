import { randomUUID } from 'node:crypto'
import type { Socket } from 'node:net'
import type { WebSocket } from 'ws'
import type { ScanMessage } from '#shared/api/integrations'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { findEvent } from '#server/features/events/events'
import { feedConnections } from '#server/platform/instruments'
import { findDevice } from '#server/features/pairing/devices'
import { saveCursor, type FeedWish } from './feed-clients'
import { awaitEntries } from './messages'
import { SAVE_GAP_MS } from './leases'

const HEARTBEAT_MS = 20_000
const PONG_PATIENCE_MS = 60_000

const ENDINGS = {
  left: [1000, ''],
  stopping: [1001, 'The server is stopping.'],
  fault: [1011, 'The server could not go on. Its log says why.'],
  revoked: [4401, 'The organiser revoked this device.'],
  removed: [4404, 'The event was removed.'],
  silent: [4408, 'No pong came in time.'],
  replaced: [4409, 'Another connection has this Client-ID.'],
  forgotten: [4410, 'An organiser forgot this client.'],
} as const
type Ending = keyof typeof ENDINGS

interface Listener {
  socket: WebSocket
  wire: Socket
  wish: FeedWish
  /** Missing for the admin token. */
  device: DeviceRow | undefined
}

/** Sends the log from `start` on, until the client leaves, its token is revoked or `shift` aborts. */
export async function feed(db: Db, listener: Listener, start: number, shift: AbortSignal): Promise<void> {
  const { socket, wish, device } = listener
  const ender = new AbortController()
  const { signal } = ender
  const end = (ending: Ending) => ender.abort(ending)
  if (shift.aborted) end(shift.reason)
  shift.addEventListener('abort', () => end(shift.reason))
  socket.on('close', () => end('left')).on('error', () => end('left'))
  socket.on('message', data => String(data).trim() === 'close' && end('left'))

  let [cursor, saved] = [start, start]
  let [savedAt, heardAt] = [performance.now(), performance.now()]
  feedConnections.inc({ event: wish.eventId })
  try {
    while (!signal.aborted) {
      const entries = await awaitEntries(db, wish.eventId, cursor, SAVE_GAP_MS, signal)
      if (!(await findEvent(db, wish.eventId))) end('removed')
      if (device && (await findDevice(db, device.id))?.revokedAt !== null) end('revoked')
      if (signal.aborted) break

      if (entries.length > 0 || performance.now() - heardAt > HEARTBEAT_MS) {
        const messages = entries.map(({ message }) => message)
        const wanted = messages.filter(({ type }) => wish.hearsChanges || type === 'scan.recorded')
        if (await handOver(listener, wanted, signal)) cursor = messages.at(-1)?.seq ?? cursor
        else end('silent')
        heardAt = performance.now()
      }
      if (cursor !== saved && performance.now() - savedAt >= SAVE_GAP_MS) {
        await saveCursor(db, wish, cursor)
        ;[saved, savedAt] = [cursor, performance.now()]
      }
    }
    if (cursor !== saved) await saveCursor(db, wish, cursor)
  } finally {
    feedConnections.dec({ event: wish.eventId })
    const [code, reason] = ENDINGS[(signal.reason as Ending | undefined) ?? 'fault']
    socket.close(code, reason)
  }
}

/**
 * barcode-server's clients acknowledge nothing, but every WebSocket answers a ping, and frames keep their order.
 * The pong therefore proves that the messages before it arrived, and a slow client is never sent more than one batch.
 */
function handOver({ socket, wire, wish }: Listener, messages: ScanMessage[], signal: AbortSignal): Promise<boolean> {
  return new Promise(resolve => {
    const mark = randomUUID()
    const finish = (hasArrived: boolean) => {
      clearTimeout(timer)
      socket.off('pong', hear)
      signal.removeEventListener('abort', giveUp)
      resolve(hasArrived)
    }
    const hear = (data: Buffer) => String(data) === mark && finish(true)
    const giveUp = () => finish(false)
    const timer = setTimeout(giveUp, PONG_PATIENCE_MS)
    socket.on('pong', hear)
    signal.addEventListener('abort', giveUp)
    // In one write, so that a client that leaves after its last message has answered the ping too.
    wire.cork()
    for (const message of messages) socket.send(JSON.stringify(message), { binary: wish.isBinary })
    socket.ping(mark)
    wire.uncork()
  })
}
