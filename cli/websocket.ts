import { ServerResponse, type RequestListener, type Server, type ServerOptions } from 'node:http'
import { asksForWebSocket } from '#server/platform/http/upgrade'

/** Other upgrades are ordinary requests. Java's HTTP client, for one, offers HTTP/2 in this way with each POST. */
export const WEBSOCKETS_ONLY = { shouldUpgradeCallback: asksForWebSocket } satisfies ServerOptions

/** A WebSocket's handshake is handled like any request, with the same redirects and access checks. */
export function serveRequests(server: Server, listener: RequestListener): void {
  server.on('request', listener).on('upgrade', (request, _, head) => {
    const { socket } = request
    socket.on('error', () => socket.destroy())
    if (head.length > 0) socket.unshift(head)
    const response = new ServerResponse(request)
    response.shouldKeepAlive = false
    try {
      response.assignSocket(socket)
    } catch {
      // The socket is still busy with an earlier, pipelined request.
      return void socket.destroy()
    }
    response.once('finish', () => socket.destroySoon())
    listener(request, response)
  })
}
