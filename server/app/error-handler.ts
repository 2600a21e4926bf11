import { send, setResponseHeader, setResponseStatus, type H3Error, type H3Event } from 'h3'
import { refusalOfOutage } from '#server/platform/db/outage'
import { logRefusal } from '#server/platform/log/requests'
import { refusal, Refusal } from '#server/platform/refusal'

/** The one place where an error becomes an answer. */
export default async function answerError(error: H3Error, http: H3Event): Promise<void> {
  const refused = asRefusal(error)
  const { status, code, params, message, retryAfterSeconds } = refused
  logRefusal(http, refused, error.cause ?? error)
  // Too late for an answer. Half a reply must not look whole.
  if (http.node.res.headersSent) return void (http.node.res.writableEnded || http.node.res.destroy())
  setResponseStatus(http, status)
  if (retryAfterSeconds) setResponseHeader(http, 'retry-after', retryAfterSeconds)
  if (status === 401) setResponseHeader(http, 'www-authenticate', 'Bearer')
  await send(http, JSON.stringify({ error: { code, message, params } }), 'application/json')
}

function asRefusal(error: H3Error): Refusal {
  if (error.cause instanceof Refusal) return error.cause
  if (error.statusCode === 404) return refusal('not_found.address')
  if (error.statusCode < 500)
    return Object.assign(refusal('bad_request', { detail: error.message }), { status: error.statusCode })
  return refusalOfOutage(error.cause) ?? refusal('server_fault')
}
