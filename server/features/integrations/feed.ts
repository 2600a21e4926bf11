import { randomUUID } from 'node:crypto'
import type { Socket } from 'node:net'
import type { WebSocket } from 'ws'
import type { ScanMessage } from '#shared/api/integrations'
import { findEvent } from '#server/features/events/events'
import { findDevice } from '#server/features/pairing/devices'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { feedConnections } from '#server/platform/instruments'
import { saveCursor, type FeedOptions } from './feed-clients'
import { SAVE_GAP_MS } from './leases'
import { awaitMessages } from './messages'

const HEARTBEAT_MS = 20_000
const PONG_TIMEOUT_MS = 60_000

const CLOSE_REASONS = {
  left: [1000, ''],
  stopping: [1001, 'The server is stopping.'],
  fault: [1011, 'The server could not go on. Its log says why.'],
  revoked: [4401, 'The organiser revoked this device.'],
  removed: [4404, 'The event was removed.'],
  silent: [4408, 'No pong came in time.'],
  replaced: [4409, 'Another connection has this Client-ID.'],
  forgotten: [4410, 'An organiser forgot this client.'],
} as const
type CloseReason = keyof typeof CLOSE_REASONS

interface FeedConnection {
  socket: WebSocket
  tcpSocket: Socket
  options: FeedOptions
  /** Missing for the admin token. */
  device: DeviceRow | undefined
}

/** Sends the log from `start` on, until the client leaves, its token is revoked or `lease` aborts. */
export async function feed(db: Db, connection: FeedConnection, start: number, lease: AbortSignal): Promise<void> {
  const { socket, options, device } = connection
  const controller = new AbortController()
  const { signal } = controller
  const end = (reason: CloseReason) => controller.abort(reason)
  if (lease.aborted) end(lease.reason)
  lease.addEventListener('abort', () => end(lease.reason))
  socket.on('close', () => end('left')).on('error', () => end('left'))
  socket.on('message', data => String(data).trim() === 'close' && end('left'))

  let [cursor, saved] = [start, start]
  let [savedAt, lastPongAt] = [performance.now(), performance.now()]
  feedConnections.inc({ event: options.eventId })
  try {
    while (!signal.aborted) {
      const logged = await awaitMessages(db, options.eventId, cursor, SAVE_GAP_MS, signal)
      if (!(await findEvent(db, options.eventId))) end('removed')
      if (device && (await findDevice(db, device.id))?.revokedAt !== null) end('revoked')
      if (signal.aborted) break

      if (logged.length > 0 || performance.now() - lastPongAt > HEARTBEAT_MS) {
        const messages = logged.map(({ message }) => message)
        const wanted = messages.filter(({ type }) => options.wantsChanges || type === 'scan.recorded')
        if (await sendAndConfirm(connection, wanted, signal)) cursor = messages.at(-1)?.seq ?? cursor
        else end('silent')
        lastPongAt = performance.now()
      }
      if (cursor !== saved && performance.now() - savedAt >= SAVE_GAP_MS) {
        await saveCursor(db, options, cursor)
        ;[saved, savedAt] = [cursor, performance.now()]
      }
    }
    if (cursor !== saved) await saveCursor(db, options, cursor)
  } finally {
    feedConnections.dec({ event: options.eventId })
    const [code, reason] = CLOSE_REASONS[(signal.reason as CloseReason | undefined) ?? 'fault']
    socket.close(code, reason)
  }
}

/**
 * barcode-server's clients acknowledge nothing, but every WebSocket answers a ping, and frames keep their order.
 * The pong therefore proves that the messages before it arrived, and a slow client is never sent more than one batch.
 */
function sendAndConfirm(
  { socket, tcpSocket, options }: FeedConnection,
  messages: ScanMessage[],
  signal: AbortSignal,
): Promise<boolean> {
  return new Promise(resolve => {
    const pingId = randomUUID()
    const finish = (hasArrived: boolean) => {
      clearTimeout(timer)
      socket.off('pong', onPong)
      signal.removeEventListener('abort', giveUp)
      resolve(hasArrived)
    }
    const onPong = (data: Buffer) => String(data) === pingId && finish(true)
    const giveUp = () => finish(false)
    const timer = setTimeout(giveUp, PONG_TIMEOUT_MS)
    socket.on('pong', onPong)
    signal.addEventListener('abort', giveUp)
    // In one write, so that a client that leaves after its last message has answered the ping too.
    tcpSocket.cork()
    for (const message of messages) socket.send(JSON.stringify(message), { binary: options.isBinary })
    socket.ping(pingId)
    tcpSocket.uncork()
  })
}
