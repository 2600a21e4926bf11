import { send, setResponseHeader, setResponseStatus, type H3Error, type H3Event } from 'h3'
import { refusalOfOutage } from '../db/outage'
import { notFound, Refusal } from '../refusal'

/** The one place where an error becomes an answer. */
export default async function answerError(error: H3Error, http: H3Event): Promise<void> {
  const { status, code, message, retryAfterSeconds } = asRefusal(error)
  setResponseStatus(http, status)
  if (retryAfterSeconds) setResponseHeader(http, 'retry-after', retryAfterSeconds)
  if (status === 401) setResponseHeader(http, 'www-authenticate', 'Bearer')
  await send(http, JSON.stringify({ error: { code, message } }), 'application/json')
}

function asRefusal(error: H3Error): Refusal {
  if (error.cause instanceof Refusal) return error.cause
  if (error.statusCode === 404) return notFound('address')
  if (error.statusCode < 500) return new Refusal(error.statusCode, 'bad_request', error.message)
  // Never the request's address: it may hold a booking code.
  console.error(error.cause instanceof Error ? error.cause.stack : error.stack)
  return refusalOfOutage(error.cause) ?? new Refusal(500, 'server_fault', 'The server could not complete this. Its log says why.')
}
