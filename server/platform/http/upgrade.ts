import type { IncomingMessage } from 'node:http'

export function asksForWebSocket({ method, headers: { connection = '', upgrade = '' } }: IncomingMessage): boolean {
  return method === 'GET' && /\bupgrade\b/i.test(connection) && upgrade.toLowerCase() === 'websocket'
}
