import http from 'node:http'
import https from 'node:https'
import * as v from 'valibot'
import { Ingested } from '#shared/api/integrations'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import type { Output } from '../output'
import { describeCounts, describeOutcome } from '../paired/verdict'
import type { Mode } from './files'

const DEFAULT_SECONDS = 10
const MAX_REPLY_LENGTH = 64 * 1024

export type Payload = Record<string, string>

/** One try, as scanner-cli makes it: no redirect is followed, and a failure is logged and not kept. */
export async function sendToEndpoint(mode: Mode, payload: Payload, output: Output): Promise<void> {
  const { name, endpoint, method } = mode
  const sent = JSON.stringify(payload)
  try {
    const { status, text } = await exchange(mode, payload)
    const fields = { mode: name, endpoint, status, method }
    if (status < 200 || status >= 300)
      return output.result('error', { ...fields, response: text }, `${method} ${status} ${sent}: ${text.slice(0, 500)}`)
    const verdict = verdictIn(text)
    const words = [
      `${method} ${status} -> ${endpoint} ${sent}`,
      ...(verdict ? [describeOutcome(verdict), ...describeCounts(verdict)] : []),
    ]
    output.result('sent', { ...fields, payload, verdict }, words.filter(Boolean).join('  '))
  } catch (failure) {
    const error = messageOf(failure) || String((failure as NodeJS.ErrnoException).code)
    output.result('exception', { mode: name, method, error }, t('command.mode.requestFailed', { reason: error, payload: sent }))
  }
}

/** Foyer's `/ingest` answers 200 for a refused guest too, so "sent" alone would read as a yes. */
function verdictIn(reply: string): Ingested | undefined {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), Ingested), reply)
  return parsed.success ? parsed.output : undefined
}

// The endpoint is the user's own, so the API client does not apply. Nor does fetch, which refuses some ports, methods and
// headers, and a password in the address.
async function exchange({ endpoint = '', method, header, timeout }: Mode, payload: Payload) {
  const url = new URL(endpoint)
  const hasBody = ['POST', 'PUT', 'PATCH'].includes(method)
  if (!hasBody) for (const [key, value] of Object.entries(payload)) url.searchParams.set(key, value)
  const seconds = timeout || DEFAULT_SECONDS
  const signal = AbortSignal.timeout(Math.ceil(seconds * 1000))
  const headers = { 'Content-Type': 'application/json', Accept: '*/*', 'User-Agent': 'foyer-station', ...header }
  try {
    const reply = await new Promise<http.IncomingMessage>((resolve, reject) => {
      // A new connection each time: one that the other end is just closing would lose the scan.
      const request = (url.protocol === 'https:' ? https : http).request(url, { method, headers, signal, agent: false }, resolve)
      request.on('error', reject).end(hasBody ? JSON.stringify(payload) : undefined)
    })
    let text = ''
    for await (const part of reply.setEncoding('utf8')) if ((text += part).length > MAX_REPLY_LENGTH) break
    return { status: reply.statusCode ?? 0, text }
  } catch (error) {
    throw signal.aborted ? new Error(t('command.reason.timedOut', { seconds: String(seconds) })) : error
  }
}
