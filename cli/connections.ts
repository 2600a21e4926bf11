import type { Server, ServerResponse } from 'node:http'
import * as https from 'node:https'
import type { Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { noteConnection } from '#server/platform/scheduling/yield-to-scans'

const POLL_MS = 20
// For a request that is on its way over a new connection, and for a feed's client to answer the closing frame.
const GRACE_MS = 300

export type Connections = ReturnType<typeof watchConnections>

/** The server's own `close` would wait for connections that never ask anything, and for those that go on asking. */
export function watchConnections(server: Server) {
  /** Each socket with its latest response, or what else it is used for. */
  const open = new Map<Socket, ServerResponse | 'unused' | 'feed'>()
  server
    .on('connection', noteConnection)
    .on(server instanceof https.Server ? 'secureConnection' : 'connection', (socket: Socket) => {
      open.set(socket, 'unused')
      socket.once('close', () => open.delete(socket))
    })
    .prependListener('upgrade', ({ socket }) => open.has(socket) && open.set(socket, 'feed'))
    .prependListener('request', ({ socket }, response) => {
      if (open.has(socket)) open.set(socket, response)
      if (!server.listening) closeAfter(response)
    })

  async function dropSoon(isDropped: (socket: Socket) => boolean): Promise<void> {
    await sleep(GRACE_MS)
    for (const socket of open.keys()) if (isDropped(socket)) socket.destroy()
  }

  return {
    count: () => open.size,
    /** Stops accepting, and resolves once every request in flight is answered. */
    async drain(feedsEnded: Promise<void>): Promise<void> {
      server.close()
      for (const use of open.values()) if (typeof use === 'object') closeAfter(use)
      void dropSoon(socket => socket.bytesRead === 0)
      void feedsEnded.then(() => dropSoon(socket => open.get(socket) === 'feed'))
      while (open.size > 0) {
        await sleep(POLL_MS)
        server.closeIdleConnections()
      }
    },
    destroyAll(): void {
      for (const socket of open.keys()) socket.destroy()
    },
  }
}

/** So that no proxy sends another request down a connection that is about to close. */
function closeAfter(response: ServerResponse): void {
  if (!response.headersSent) response.setHeader('connection', 'close')
}
