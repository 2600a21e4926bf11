import type { ServerResponse } from 'node:http'
import { Counter, Gauge, Histogram, Registry } from 'prom-client'

// Labels are ids and fixed words. Nothing that a caller typed or scanned becomes one.
export const registry = new Registry()
const registers = [registry]

const requestSeconds = new Histogram({
  name: 'foyer_request_duration_seconds',
  help: 'Time from the headers of an API request to the end of its answer.',
  labelNames: ['route', 'status'],
  buckets: [0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.3, 1, 3, 10],
  registers,
})

export const deliveriesMade = new Counter({
  name: 'foyer_delivery_attempts_total',
  help: 'Attempts to hand a message to a webhook or broker.',
  labelNames: ['kind', 'result'],
  registers,
})

export const feedConnections = new Gauge({
  name: 'foyer_feed_clients',
  help: 'Open connections to the WebSocket feed.',
  labelNames: ['event'],
  registers,
})

/** `route` is the operation's name, never the address asked for. */
export function timeRequest(route: string, response: ServerResponse): void {
  const stop = requestSeconds.startTimer()
  response.once('finish', () => stop({ route, status: response.statusCode }))
}
