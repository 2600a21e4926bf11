import type { H3Event } from 'h3'
import type { Refusal } from '../refusal'
import { describeFault } from './fault'
import { isLogged, log, logSparingly } from './lines'

const SLOW_MS = 1000
/** A long poll is slow by design. */
const HELD = 'GET /events/:event/dashboard'

/** A request is known by its operation's name. Its address may hold a booking code. */
export function watchRequest(operation: string, { context, node: { res } }: H3Event): void {
  context.operation = operation
  const startedAt = performance.now()
  res.on('finish', () => {
    const ms = Math.round(performance.now() - startedAt)
    if (ms >= SLOW_MS && operation !== HELD) logSparingly('warn', 'slow', { operation }, { status: res.statusCode, ms })
    if (isLogged('debug')) log('debug', 'request', { operation, status: res.statusCode, ms })
  })
}

/** Never the refusal's message, which quotes what was sent. */
export function logRefusal({ context }: H3Event, { status, code }: Refusal, cause: unknown): void {
  const fields = { operation: context.operation, status, code }
  if (status < 500) logSparingly('info', 'refused', fields)
  else logSparingly('error', 'fault', { ...fields, error: describeFault(cause) })
}
