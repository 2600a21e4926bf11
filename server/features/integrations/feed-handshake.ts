import { randomUUID } from 'node:crypto'
import { getRequestHeader, type H3Event } from 'h3'
import { WebSocketServer, type WebSocket } from 'ws'
import type { FeedQuery } from '#shared/api/integrations'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { asksForWebSocket } from '#server/platform/http/upgrade'
import { logFault } from '#server/platform/log'
import { refusal } from '#server/platform/refusal'
import { feed } from './feed'
import { feedLeases, keyOf, registerClient, type FeedOptions } from './feed-clients'

// The only message that clients send is "close".
const handshakes = new WebSocketServer({ noServer: true, clientTracking: false, maxPayload: 1024 })

/** Resolves once the connection is a WebSocket, which then lives on. Until then, a refusal is an ordinary HTTP response. */
export function openFeed(db: Db, http: H3Event, eventId: string, query: FeedQuery, device: DeviceRow | undefined): Promise<void> {
  if (!asksForWebSocket(http.node.req)) throw refusal('not_websocket')
  const options = readOptions(http, eventId, query)
  return new Promise((resolve, reject) => {
    const listening = feedLeases.takeOver(keyOf(eventId, options.clientId ?? randomUUID()), 'replaced', async signal => {
      // Before the handshake ends, so that no scan made after it is missed.
      const cursor = await registerClient(db, options)
      const socket = await upgrade(http)
      resolve()
      if (socket) await feed(db, { socket, tcpSocket: http.node.req.socket, options, device }, cursor, signal).catch(logFault)
    })
    listening.catch(reject)
  })
}

/** A browser cannot set headers on a WebSocket, so each option may be in the query instead. */
function readOptions(http: H3Event, eventId: string, query: FeedQuery): FeedOptions {
  const clientId = (getRequestHeader(http, 'client-id') ?? query['Client-ID'])?.trim().toLowerCase()
  if (clientId !== undefined && !/^[\w.:-]{1,100}$/.test(clientId)) throw refusal('bad_input.client_id')
  return {
    eventId,
    clientId,
    dropsQueue: 'drop-event-queue' in http.node.req.headers || 'Drop-Event-Queue' in query,
    after: query.after,
    wantsChanges: 'changes' in query,
    isBinary: 'binary' in query,
  }
}

/** Undefined if the client has left, or the library has refused its handshake. */
function upgrade({ node: { req, res } }: H3Event): Promise<WebSocket | undefined> {
  return new Promise(resolve => {
    if (req.socket.destroyed) return resolve(undefined)
    res.detachSocket(req.socket)
    req.socket.once('close', () => resolve(undefined))
    handshakes.handleUpgrade(req, req.socket, Buffer.alloc(0), resolve)
  })
}
