import { randomBytes } from 'node:crypto'
import * as http from 'node:http'
import * as https from 'node:https'
import { Webhook } from 'standardwebhooks'
import { t } from '#shared/i18n'
import type { DestinationRow } from '#server/platform/db/integration-rows'
import { guardedTarget } from './guard'
import { TIMEOUT_MS, type SendResult, type Transport } from './transport'

// Below the 5 s after which common servers hang up, so that no message meets a closing connection.
const IDLE_MS = 4000
const MAX_RESPONSE_BYTES = 64 * 1024

export const newSigningSecret = () => `whsec_${randomBytes(32).toString('base64')}`

/** Posts as Standard Webhooks describes. Node's own client follows no redirect. */
export function webhookTransport(destination: DestinationRow, allowsPrivate: boolean): Transport {
  const url = new URL(destination.url)
  const { Agent, request } = url.protocol === 'https:' ? https : http
  const agent = new Agent({ keepAlive: true, timeout: IDLE_MS })
  const signer = new Webhook(destination.secret)

  return {
    close: () => agent.destroy(),
    send: ({ id, type, at, data }) =>
      new Promise((resolve, reject) => {
        const body = JSON.stringify({ type, timestamp: new Date(at).toISOString(), data })
        const now = new Date()
        const headers = {
          'content-type': 'application/json',
          'user-agent': 'Foyer',
          'webhook-id': id,
          'webhook-timestamp': Math.floor(now.getTime() / 1000),
          'webhook-signature': signer.sign(id, now, body),
        }
        const { lookup } = guardedTarget(url, allowsPrivate)
        const post = request(url, { method: 'POST', headers, agent, lookup, signal: AbortSignal.timeout(TIMEOUT_MS) })
        post.on('error', reject).on('response', response => {
          // The status is the answer. The body is read only so that the connection can be used again.
          let bytes = 0
          response.on('data', (chunk: Buffer) => (bytes += chunk.length) > MAX_RESPONSE_BYTES && response.destroy())
          const answer = () => resolve(resultOf(response))
          post.off('error', reject).on('error', answer)
          response.on('error', answer).on('close', answer)
        })
        post.on('upgrade', (response, socket) => {
          socket.destroy()
          resolve(resultOf(response))
        })
        post.end(body)
      }),
  }
}

function resultOf({ statusCode: status = 0, headers }: http.IncomingMessage): SendResult {
  const detail = `HTTP ${status}`
  if (status >= 200 && status < 300) return { delivered: true, detail }
  if (status >= 300 && status < 400) return { delivered: false, detail: t('integrations.result.redirect', { status }) }
  if (status === 410) return { delivered: false, detail: t('integrations.result.gone', { status }), isGone: true }
  const retryAfter = headers['retry-after'] ?? ''
  return {
    delivered: false,
    detail,
    retryAfterMs: (/^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now()) || 0,
  }
}
