import { createServer, type Server } from 'node:https'
import type { Socket } from 'node:net'
import { WEBSOCKETS_ONLY } from '../websocket'

const TLS_HANDSHAKE = 0x16
const SILENCE_MS = 30_000

/** An HTTPS server that takes plain HTTP on the same port. A connection's first byte tells which it is. */
export function createHttpAndHttpsServer(tls: { key: string; cert: string }): Server {
  const server = createServer({ ...tls, ...WEBSOCKETS_ONLY })
  const handshakes = server.listeners('connection')
  server.removeAllListeners('connection').on('connection', (socket: Socket) => {
    const drop = () => socket.destroy()
    socket.on('error', drop).setTimeout(SILENCE_MS, drop)
    socket.once('readable', () => {
      const start: Buffer | null = socket.read()
      if (!start) return drop()
      socket.setTimeout(0, drop).unshift(start)
      if (start[0] === TLS_HANDSHAKE) for (const handshake of handshakes) handshake.call(server, socket)
      // The event on which an HTTPS server starts to read requests.
      else server.emit('secureConnection', socket)
    })
  })
  return server
}
